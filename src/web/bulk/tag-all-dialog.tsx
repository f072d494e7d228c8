import { useState } from 'react';
import type { Asset, Client, TagTemplate } from '../../client/index.ts';
import { hasStatus } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/forms/form.tsx';
import { SelectField } from '../components/forms/select-field.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { plural } from '../lib/format.ts';
import { useTemplates } from '../tags/queries.ts';
import { ValueField } from '../tags/value-field.tsx';
import { changedValues, type Draft, toDraft } from '../tags/values.ts';
import { BulkForm } from './bulk-form.tsx';

interface Props {
  assets: Asset[];
  onClose: () => void;
}

export function TagAllDialog(props: Props) {
  const [title] = useState(`Tag ${plural(props.assets.length, 'asset')}`);
  return (
    <Dialog title={title} onClose={props.onClose}>
      <Loaded query={useTemplates()}>{(templates) => <TagAllForm {...props} templates={templates} />}</Loaded>
    </Dialog>
  );
}

function TagAllForm({ assets, templates, onClose }: Props & { templates: TagTemplate[] }) {
  const [urn, setUrn] = useState('');
  const [draft, setDraft] = useState<Draft>({});
  const template = templates.find((one) => one.urn === urn) ?? templates[0];
  if (!template) {
    return (
      <Form submit="Close" onSubmit={onClose}>
        <p>A tag is made from a template, and there is none yet. An admin creates one under Templates.</p>
      </Form>
    );
  }

  const tag = async (client: Client, { id }: Asset) => {
    const tag_values = changedValues(template, {}, draft);
    if (tag_values.length === 0) throw new Error('fill in at least one field');
    try {
      await client.tags.create({ asset_id: id, template_urn: template.urn, tag_values });
    } catch (error) {
      if (!hasStatus(error, 409)) throw error;
      const before = toDraft(await client.tags.get(id, template.urn));
      if (tag_values.every(({ field_id }) => before[field_id] === draft[field_id])) return false;
      await client.tags.update(id, template.urn, { tag_values });
    }
    return true;
  };

  return (
    <BulkForm kind="tag" submit="Tag" assets={assets} change={tag} onClose={onClose}>
      <SelectField
        label="Template"
        hint="An asset that has this tag already takes the values given here, and keeps its others."
        options={templates.map((one) => ({ value: one.urn, label: one.display_name }))}
        value={template.urn}
        onChange={setUrn}
      />
      {template.fields.map((field) => (
        <ValueField
          key={field.id}
          field={field}
          value={draft[field.id] ?? ''}
          onChange={(value) => setDraft({ ...draft, [field.id]: value })}
        />
      ))}
    </BulkForm>
  );
}
