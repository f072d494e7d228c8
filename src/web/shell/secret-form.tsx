import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { createClient } from '../../client/index.ts';
import { secret } from '../api/client.ts';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Form } from '../components/forms/form.tsx';
import { TextField } from '../components/forms/text-field.tsx';

export function SecretForm() {
  const [typed, setTyped] = useState('');
  const [isKept, setKept] = useState(false);
  const signIn = useMutation({
    async mutationFn(token: string) {
      if (!/^[!-~]+$/.test(token)) throw new Error('that is not a secret; paste it without quotes or spaces');
      await createClient({ url: '', token, retries: 0 }).users.self();
      secret.set(token, isKept ? 'browser' : 'tab');
      // Drops whatever was fetched for a caller before this one.
      location.reload();
    },
  });

  return (
    <Form submit="Sign in" state={signIn} onSubmit={() => signIn.mutate(typed.trim())}>
      <TextField
        label="Secret"
        hint="A service user's secret, from an admin. The first one comes from “cairn bootstrap”."
        type="password"
        autoComplete="current-password"
        autoFocus
        required
        value={typed}
        onChange={setTyped}
      />
      <Checkbox label="Stay signed in on this browser" checked={isKept} onChange={setKept} />
    </Form>
  );
}
