import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Asset, Tag, TagTemplate } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Form } from '../components/forms/form.tsx';
import { Icon } from '../components/icon.tsx';
import { ValueField } from './value-field.tsx';
import { changedValues, toDraft } from './values.ts';

interface Props {
  asset: Asset;
  column: string;
  template: TagTemplate;
  /** The tag that this template already has here. */
  tag: Tag | undefined;
  onDone: () => void;
}

export function TagForm({ asset, column, template, tag, onDone }: Props) {
  const [before] = useState(() => toDraft(tag));
  const [draft, setDraft] = useState(before);
  const write = useMutation({ mutationFn: (call: () => Promise<unknown>) => call(), onSuccess: onDone });
  const place = { column: column || undefined };

  async function save() {
    const tag_values = changedValues(template, before, draft);
    if (!tag && tag_values.length === 0) throw new Error('fill in at least one field');
    if (!tag)
      await api().tags.create({ asset_id: asset.id, template_urn: template.urn, ...place, tag_values });
    else if (tag_values.length > 0) await api().tags.update(asset.id, template.urn, { ...place, tag_values });
  }
  const remove = () => api().tags.delete(asset.id, template.urn, place);

  return (
    <Form submit="Save" state={write} onSubmit={() => write.mutate(save)} onCancel={onDone}>
      {template.fields.map((field) => (
        <ValueField
          key={field.id}
          field={field}
          value={draft[field.id] ?? ''}
          onChange={(value) => setDraft({ ...draft, [field.id]: value })}
        />
      ))}
      {tag && (
        <p>
          <button type="button" className="button quiet" onClick={() => write.mutate(remove)}>
            <Icon name="trash" />
            Remove this tag
          </button>
        </p>
      )}
    </Form>
  );
}
