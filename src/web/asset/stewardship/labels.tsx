import { useState } from 'react';
import type { Asset } from '../../../client/index.ts';
import { useMayEdit } from '../../api/caller.ts';
import { IconButton } from '../../components/icon-button.tsx';
import { Section } from '../../components/section.tsx';
import { ValueList } from '../../components/values/value-list.tsx';
import { saveLabels } from './edits.ts';
import { EntriesDialog } from './entries-dialog.tsx';

export function Labels({ asset }: { asset: Asset }) {
  const [isEditing, setEditing] = useState(false);
  const entries = Object.entries(asset.labels);
  const edit = useMayEdit(asset) && (
    <IconButton
      icon={entries.length > 0 ? 'pencil' : 'plus'}
      label="Edit the labels"
      onClick={() => setEditing(true)}
    />
  );
  return (
    <Section title="Labels" action={edit}>
      {entries.length === 0 ? <p className="muted small">No labels.</p> : <ValueList values={entries} />}
      {isEditing && (
        <EntriesDialog
          title="Labels"
          words={{ row: 'a label', name: 'Label', value: 'Value' }}
          hint="What you add or change is pinned, so ingestion will not overwrite it."
          entries={entries}
          onSave={(edit) => saveLabels(asset.id, edit)}
          onClose={() => setEditing(false)}
        />
      )}
    </Section>
  );
}
