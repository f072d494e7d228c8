import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import type { Asset } from '../../../client/index.ts';
import { useMayEdit } from '../../api/caller.ts';
import { api } from '../../api/client.ts';
import { Icon } from '../../components/icon.tsx';
import { Section } from '../../components/section.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { Person } from '../../components/values/person.tsx';
import { userName } from '../../lib/format.ts';
import { withParameters } from '../../lib/paths.ts';
import { useFirst } from '../../lib/use-first.ts';
import { saveOwners } from './edits.ts';
import { EntriesDialog } from './entries-dialog.tsx';

export function Owners({ asset }: { asset: Asset }) {
  const { owners } = asset;
  const list = useFirst(owners, 10);
  const mayEdit = useMayEdit(asset);
  const [isEditing, setEditing] = useState(false);
  const isOwned = owners.length > 0;

  return (
    <Section
      title="Owners"
      action={
        // One button in either form, so that it keeps the focus when the first owner is named.
        mayEdit && (
          <button
            type="button"
            className={isOwned ? 'button quiet square' : 'button quiet'}
            aria-label={isOwned ? 'Edit the owners' : undefined}
            onClick={() => setEditing(true)}
          >
            <Icon name={isOwned ? 'pencil' : 'plus'} />
            {!isOwned && 'Name an owner'}
          </button>
        )
      }
    >
      {!isOwned && <p className="muted small">No one owns this yet.</p>}
      {list.items.map((owner) => (
        <div key={userName(owner)} className="row">
          <Link href={withParameters('/', { owner: userName(owner) })} className="clip">
            <Person name={userName(owner)} />
          </Link>
          {owner.role && <span className="badge push">{owner.role}</span>}
        </div>
      ))}
      <ShowMore list={list} />
      {isEditing && <OwnersDialog asset={asset} onClose={() => setEditing(false)} />}
    </Section>
  );
}

function OwnersDialog({ asset, onClose }: { asset: Asset; onClose: () => void }) {
  const { data: known } = useQuery({
    queryKey: ['known-owners'],
    queryFn: ({ signal }) => api(signal).search.find({ size: 1, facets: ['owner'] }),
  });
  return (
    <EntriesDialog
      title="Owners"
      words={{ row: 'an owner', name: 'Email or team', value: 'Role' }}
      hint="Owners are listed when a change reaches this asset. Those whom you name are pinned, so ingestion will not remove them."
      entries={asset.owners.map((owner) => [userName(owner), owner.role ?? ''])}
      suggestions={known?.facets?.owner?.map(({ value }) => value)}
      fold={(name) => name.toLowerCase()}
      onSave={(edit) => saveOwners(asset.id, edit)}
      onClose={onClose}
    />
  );
}
