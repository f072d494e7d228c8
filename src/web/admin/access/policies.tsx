import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { ServiceUser } from '../../../client/index.ts';
import { useCaller } from '../../api/caller.ts';
import { api } from '../../api/client.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { Dialog } from '../../components/dialog.tsx';
import { DialogButton } from '../../components/dialog-button.tsx';
import { Form } from '../../components/forms/form.tsx';
import { SelectField } from '../../components/forms/select-field.tsx';
import { TextField } from '../../components/forms/text-field.tsx';
import { PageHead } from '../../components/page-head.tsx';
import { Time } from '../../components/values/time.tsx';
import { useTitle } from '../../lib/use-title.ts';
import { Entries, Entry } from '../entries.tsx';
import { OpenModeNotice } from './open-mode.tsx';
import { nameOf, showRole, usePolicies, useServiceUsers } from './queries.ts';
import { READER, RoleFields, toGrant } from './role-fields.tsx';

const EMPTY = {
  icon: 'shield',
  title: 'No policies yet',
  text: 'Grant a role to a person or a service user.',
} as const;

export function Policies() {
  useTitle('Policies');
  const caller = useCaller();
  const policies = usePolicies();
  const users = useServiceUsers().data ?? [];
  const names = new Map(users.map((user) => [user.id, nameOf(user)]));
  const grant = (
    <DialogButton text="Grant a role" icon="plus" tone="primary">
      {(close) => <NewPolicy users={users} onClose={close} />}
    </DialogButton>
  );

  return (
    <>
      <PageHead title="Policies" action={grant}>
        Each grants a role, and they only add. People also get roles from the settings{' '}
        <code>auth.admins</code>, <code>auth.oidc.roles</code> and <code>auth.default_role</code>.
      </PageHead>
      <OpenModeNotice />
      <Entries label="Policies" query={policies} empty={EMPTY}>
        {(policy) => {
          const name = names.get(policy.principal_id) ?? policy.principal_id;
          const isOwn = [caller.id, caller.email].includes(policy.principal_id);
          return (
            <Entry
              key={policy.id}
              title={name}
              badges={<span className="badge accent">{showRole(policy)}</span>}
              details={
                <>
                  {policy.principal_type === 'user' ? 'Person' : 'Service user'} · granted{' '}
                  <Time value={policy.created_at} />
                </>
              }
              actions={
                <ConfirmButton
                  verb="Withdraw"
                  subject={`${policy.role_id} from ${name}`}
                  action={() => api().policies.delete(caller.org_id, policy.id)}
                >
                  It applies at once, also to tokens already issued. {isOwn && 'This role is your own.'}
                </ConfirmButton>
              }
            />
          );
        }}
      </Entries>
    </>
  );
}

function NewPolicy({ users, onClose }: { users: ServiceUser[]; onClose: () => void }) {
  const { org_id } = useCaller();
  const [userId, setUserId] = useState('');
  const [person, setPerson] = useState('');
  const [role, setRole] = useState(READER);
  const create = useMutation({
    mutationFn: () =>
      api().policies.create(org_id, {
        principal_type: userId ? 'serviceuser' : 'user',
        principal_id: userId || person.trim(),
        ...toGrant(role),
      }),
    onSuccess: onClose,
  });

  return (
    <Dialog title="Grant a role" onClose={onClose}>
      <Form submit="Grant" state={create} onSubmit={create.mutate} onCancel={onClose}>
        <SelectField
          label="To"
          none="A person"
          options={users.map((user) => ({ value: user.id, label: `The service user ${nameOf(user)}` }))}
          value={userId}
          onChange={setUserId}
        />
        {!userId && <TextField label="Email or id" required value={person} onChange={setPerson} />}
        <RoleFields draft={role} onChange={setRole} />
      </Form>
    </Dialog>
  );
}
