import { useState } from 'react';
import { callerName, useCaller } from '../api/caller.ts';
import { email, secret } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Facts } from '../components/facts.tsx';
import { Form } from '../components/form.tsx';
import { TextField } from '../components/text-field.tsx';

/** Loading the page again drops all that was fetched for the caller before. */
function change(setting: typeof secret, value: string) {
  setting.set(value);
  location.reload();
}

export function AccountDialog({ onClose }: { onClose: () => void }) {
  const caller = useCaller();
  const { role, services, auth_mode } = caller;
  const [address, setAddress] = useState(email.get);
  const limit = services.length > 0 ? ` of ${services.join(', ')}` : '';

  return (
    <Dialog title="Account" onClose={onClose}>
      <Facts
        facts={[
          ['Name', callerName(caller)],
          ['Role', role + limit],
        ]}
      />
      {auth_mode === 'open' && (
        <Form submit="Save" onSubmit={() => change(email, address)} onCancel={onClose}>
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
        <Form submit="Sign out" onSubmit={() => change(secret, '')} onCancel={onClose} />
      )}
      {auth_mode === 'proxy' && <Form submit="Close" onSubmit={onClose} />}
    </Dialog>
  );
}
