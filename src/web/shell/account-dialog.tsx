import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { callerName, useCaller } from '../api/caller.ts';
import { api, email, secret } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/forms/form.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { Facts } from '../components/values/facts.tsx';

// Loading the page again drops all that was fetched for the caller before.

function saveEmail(address: string) {
  email.set(address);
  location.reload();
}

async function endSession() {
  secret.set('');
  await api().sessions.signOut();
  location.reload();
}

export function AccountDialog({ onClose }: { onClose: () => void }) {
  const caller = useCaller();
  const { role, services, auth_mode } = caller;
  const [address, setAddress] = useState(email.get);
  const signOut = useMutation({ mutationFn: endSession });
  const isPerson = caller.provider === 'oidc';
  const limit = services.length > 0 ? ` of ${services.join(', ')}` : '';
  const facts: [string, string][] = [
    ['Name', callerName(caller)],
    ['Role', role + limit],
  ];
  // An admin grants a role by either of these.
  if (isPerson) facts.push(['Email', caller.email || 'None that the provider verified'], ['Id', caller.id]);

  return (
    <Dialog title="Account" onClose={onClose}>
      <Facts facts={facts} />
      {auth_mode === 'open' && (
        <Form submit="Save" onSubmit={() => saveEmail(address)} onCancel={onClose}>
          <TextField
            label="Your email"
            hint="This catalog has no sign-in. Your edits, stars and comments carry this address."
            type="email"
            value={address}
            onChange={setAddress}
          />
        </Form>
      )}
      {auth_mode === 'token' && (
        <Form submit="Sign out" state={signOut} onSubmit={signOut.mutate} onCancel={onClose} />
      )}
      {auth_mode === 'proxy' && <Form submit="Close" onSubmit={onClose} />}
    </Dialog>
  );
}
