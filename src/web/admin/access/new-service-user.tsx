import { useMutation } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { useCaller } from '../../api/caller.ts';
import { api } from '../../api/client.ts';
import { Dialog } from '../../components/dialog.tsx';
import { Form } from '../../components/forms/form.tsx';
import { TextField } from '../../components/forms/text-field.tsx';
import { ShownOnce } from '../shown-once.tsx';
import { SECRET_HINT } from './credentials.tsx';
import { READER, RoleFields, toGrant } from './role-fields.tsx';

/** Makes the three things that a program needs: a service user, its role and a first secret. */
export function NewServiceUser({ onClose }: { onClose: () => void }) {
  const { org_id } = useCaller();
  const [title, setTitle] = useState('');
  const [role, setRole] = useState(READER);
  const halfMade = useRef('');
  const create = useMutation({
    async mutationFn() {
      const { serviceUsers, policies, secrets } = api();
      const discard = async () => {
        if (halfMade.current) await serviceUsers.delete(halfMade.current);
        halfMade.current = '';
      };
      await discard();
      const { id } = await serviceUsers.create(org_id, { title });
      try {
        await policies.create(org_id, { principal_type: 'serviceuser', principal_id: id, ...toGrant(role) });
        return await secrets.create(id);
      } catch (error) {
        halfMade.current = id;
        // If the server is out of reach, the next attempt removes it.
        await discard().catch(() => {});
        throw error;
      }
    },
    gcTime: 0,
  });

  return (
    <Dialog title="New service user" onClose={onClose}>
      {create.data ? (
        <ShownOnce name="secret" value={create.data.secret} hint={SECRET_HINT} onClose={onClose} />
      ) : (
        <Form submit="Create" state={create} onSubmit={create.mutate} onCancel={onClose}>
          <TextField label="Name" hint="Such as “nightly dbt”" required value={title} onChange={setTitle} />
          <RoleFields draft={role} onChange={setRole} />
        </Form>
      )}
    </Dialog>
  );
}
