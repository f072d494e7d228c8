import { useState } from 'react';
import type { Asset, Client } from '../../client/index.ts';
import { type Entry, saveOwners } from '../asset/stewardship/edits.ts';
import { Dialog } from '../components/dialog.tsx';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { plural, userName } from '../lib/format.ts';
import { BulkForm } from './bulk-form.tsx';

export function AssignDialog({ assets, onClose }: { assets: Asset[]; onClose: () => void }) {
  const [title] = useState(`Assign an owner to ${plural(assets.length, 'asset')}`);
  const [email, setEmail] = useState('');
  const [replaces, setReplaces] = useState(false);

  async function assign(client: Client, { id, owners }: Asset) {
    const others = owners.filter((owner) => owner.email.toLowerCase() !== email.toLowerCase());
    const set: Entry[] = others.length === owners.length ? [[email, '']] : [];
    const removed = replaces ? others.map(userName) : [];
    if (set.length + removed.length === 0) return false;
    await saveOwners(id, { set, removed }, client);
    return true;
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <BulkForm kind="assign" submit="Assign" assets={assets} change={assign} onClose={onClose}>
        <TextField label="Owner's email" type="email" required value={email} onChange={setEmail} />
        <Checkbox label="Remove their other owners" checked={replaces} onChange={setReplaces} />
      </BulkForm>
    </Dialog>
  );
}
