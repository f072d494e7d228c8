import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { ServiceUser } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { DialogButton } from '../../components/dialog-button.tsx';
import { Form } from '../../components/forms/form.tsx';
import { SelectField } from '../../components/forms/select-field.tsx';
import { TextField } from '../../components/forms/text-field.tsx';
import { Time } from '../../components/values/time.tsx';
import { Entries, Entry } from '../entries.tsx';
import { ShownOnce } from '../shown-once.tsx';
import { nameOf } from './queries.ts';

export const SECRET_HINT = 'Give it to the command line as CAIRN_TOKEN, or send it as a Bearer token.';

const KINDS = [
  { value: 'secret', label: 'Secret' },
  { value: 'key', label: 'RSA key' },
];
const EMPTY = { icon: 'key', title: 'No credentials', text: 'Nothing can call as this user.' } as const;
const ALL = { size: 1000 };

async function fetchCredentials(holder: string, signal: AbortSignal) {
  const client = api(signal);
  const [secrets, keys] = await Promise.all([
    client.secrets.list(holder, ALL),
    client.keys.list(holder, ALL),
  ]);
  return [
    ...secrets.map((secret) => ({ ...secret, kind: 'secret' as const })),
    ...keys.map((key) => ({ ...key, id: key.kid, kind: 'key' as const })),
  ];
}

export function Credentials({ user }: { user: ServiceUser }) {
  const credentials = useQuery({
    queryKey: ['credentials', user.id],
    queryFn: ({ signal }) => fetchCredentials(user.id, signal),
  });
  return (
    <>
      <Entries label="Credentials" query={credentials} empty={EMPTY}>
        {({ id, kind, title, created_at }) => (
          <Entry
            key={id}
            title={title || `Unnamed ${kind}`}
            badges={<span className="badge">{kind}</span>}
            details={
              <>
                <code>{id}</code> · created <Time value={created_at} />
              </>
            }
            actions={
              <ConfirmButton
                verb="Revoke"
                subject={title || `the ${kind} ${id}`}
                action={() => api()[`${kind}s`].delete(user.id, id)}
              >
                It stops working at once, and so do the tokens that were issued for it.
              </ConfirmButton>
            }
          />
        )}
      </Entries>
      <div>
        <DialogButton text="New credential" icon="plus">
          {(close) => <NewCredential user={user} onClose={close} />}
        </DialogButton>
      </div>
    </>
  );
}

function NewCredential({ user, onClose }: { user: ServiceUser; onClose: () => void }) {
  const [kind, setKind] = useState('secret');
  const [title, setTitle] = useState('');
  const create = useMutation({
    async mutationFn() {
      if (kind === 'secret') {
        const { secret } = await api().secrets.create(user.id, { title });
        return { name: 'secret', value: secret, hint: SECRET_HINT };
      }
      const { private_key, kid } = await api().keys.create(user.id, { title });
      return {
        name: 'private key',
        value: private_key,
        hint: `Sign JWT bearer grants with it. Its kid is ${kid}.`,
      };
    },
    gcTime: 0,
  });

  return (
    <Dialog title={`New credential for ${nameOf(user)}`} onClose={onClose}>
      {create.data ? (
        <ShownOnce {...create.data} onClose={onClose} />
      ) : (
        <Form submit="Create" state={create} onSubmit={create.mutate} onCancel={onClose}>
          <div className="pair">
            <TextField label="Name" hint="Where it will be used" value={title} onChange={setTitle} />
            <SelectField label="Kind" options={KINDS} value={kind} onChange={setKind} />
          </div>
        </Form>
      )}
    </Dialog>
  );
}
