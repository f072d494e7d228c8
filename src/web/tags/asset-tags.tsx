import { useMemo, useState } from 'react';
import type { Asset } from '../../client/index.ts';
import { useMayEdit } from '../api/caller.ts';
import { IconButton } from '../components/icon-button.tsx';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { columnNames } from '../lib/columns.ts';
import { tagKey, useTags } from './queries.ts';
import { TagCard } from './tag-card.tsx';
import { TagDialog } from './tag-dialog.tsx';
import './tags.css';

export function AssetTags({ asset }: { asset: Asset }) {
  const query = useTags(asset);
  const mayEdit = useMayEdit(asset);
  const [editing, setEditing] = useState<{ column: string; template?: string }>();
  const columns = useMemo(() => new Set(columnNames(asset.data)), [asset]);
  // A tag outlives its column, and then has no row to be shown in.
  const tags = query.data?.filter(({ column }) => !columns.has(column)) ?? [];

  return (
    <Section
      title="Tags"
      action={
        mayEdit && <IconButton icon="plus" label="Add a tag" onClick={() => setEditing({ column: '' })} />
      }
    >
      <Loaded query={query}>
        {() => tags.length === 0 && <p className="muted small">No tags on the asset itself.</p>}
      </Loaded>
      {tags.map((tag) => (
        <TagCard
          key={tagKey(tag)}
          tag={tag}
          onEdit={
            mayEdit && !tag.inherited_from
              ? () => setEditing({ column: tag.column, template: tag.template_urn })
              : undefined
          }
        />
      ))}
      {editing && (
        <TagDialog
          asset={asset}
          column={editing.column}
          template={editing.template}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Section>
  );
}
