import type { Policy } from '../../../client/index.ts';
import { SelectField } from '../../components/forms/select-field.tsx';
import { TextField } from '../../components/forms/text-field.tsx';
import { commaList } from '../../lib/format.ts';

const ROLES = {
  reader: 'Reads the catalog, stars, discusses and makes dry runs.',
  writer: 'Also changes assets, lineage and tags.',
  admin: 'Also manages templates, webhooks and access, and purges assets.',
};

export interface RoleDraft {
  role: Policy['role_id'];
  services: string;
}

export const READER: RoleDraft = { role: 'reader', services: '' };

export const toGrant = ({ role, services }: RoleDraft) => ({
  role_id: role,
  services: role === 'writer' ? commaList(services) : [],
});

export function RoleFields({ draft, onChange }: { draft: RoleDraft; onChange: (draft: RoleDraft) => void }) {
  return (
    <>
      <SelectField
        label="Role"
        hint={ROLES[draft.role]}
        options={Object.keys(ROLES)}
        value={draft.role}
        onChange={(role) => onChange({ ...draft, role: role as RoleDraft['role'] })}
      />
      {draft.role === 'writer' && (
        <TextField
          label="Only these services"
          hint="Separated by commas. Leave it empty for all."
          value={draft.services}
          onChange={(services) => onChange({ ...draft, services })}
        />
      )}
    </>
  );
}
