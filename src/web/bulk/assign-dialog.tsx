import { useState } from 'react';
import type { Asset, Client } from '../../client/index.ts';
import { Dialog } from '../components/dialog.tsx';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { plural } from '../lib/format.ts';
import { BulkForm } from './bulk-form.tsx';

export function AssignDialog({ assets, onClose }: { assets: Asset[]; onClose: () => void }) {
  const [title] = useState(`Assign an owner to ${plural(assets.length, 'asset')}`);
  const [email, setEmail] = useState('');
  const [replaces, setReplaces] = useState(false);

  async function assign(client: Client, { urn, type, service, owners, version }: Asset) {
    const known = owners.find((owner) => owner.email?.toLowerCase() === email.toLowerCase());
    if (known && !replaces) return false;
    const { outcome } = await client.assets.upsert({
      asset: { urn, type, service, owners: [...(replaces ? [] : owners), known ?? { email }] },
      // Owners are replaced whole, so one that was added since this list was fetched would be lost.
      if_version: version,
    });
    return outcome === 'updated';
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
