import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { TagTemplate } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Form } from '../components/forms/form.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { Icon } from '../components/icon.tsx';
import { urnFromName } from '../tags/values.ts';
import { blankField, changedOnly, toFieldDraft, toFieldInput } from './drafts.ts';
import { FieldEditor } from './field-editor.tsx';

/** Edits `template`, or makes one. */
export function TemplateDialog({ template, onClose }: { template?: TagTemplate; onClose: () => void }) {
  const [before] = useState(template);
  const [name, setName] = useState(before?.display_name ?? '');
  const [typedUrn, setUrn] = useState(before?.urn);
  const [description, setDescription] = useState(before?.description ?? '');
  const [propagate, setPropagate] = useState(before?.propagate ?? false);
  const [fields, setFields] = useState(before?.fields.map(toFieldDraft) ?? [blankField(0)]);
  const urn = typedUrn ?? urnFromName(name);
  const save = useMutation({
    async mutationFn() {
      const words = { display_name: name, description, propagate };
      const inputs = fields.map((field) => toFieldInput(field, before?.fields));
      if (!before) return api().templates.create({ urn, ...words, fields: inputs });
      return api().templates.update(urn, { ...changedOnly(words, before), fields: inputs });
    },
    onSuccess: onClose,
  });

  return (
    <Dialog title={before ? `Edit ${before.display_name}` : 'New tag template'} onClose={onClose}>
      <Form submit={before ? 'Save' : 'Create'} state={save} onSubmit={save.mutate} onCancel={onClose}>
        <div className="pair">
          <TextField label="Name" required value={name} onChange={setName} />
          <TextField label="URN" required disabled={before !== undefined} value={urn} onChange={setUrn} />
        </div>
        <TextField label="Description" value={description} onChange={setDescription} />
        <Checkbox
          label="Downstream assets and columns inherit its tags"
          checked={propagate}
          onChange={setPropagate}
        />
        {fields.map((field, index) => (
          <FieldEditor
            key={field.key}
            number={index + 1}
            field={field}
            onChange={(changed) => setFields(fields.with(index, changed))}
            onRemove={
              fields.length > 1 && !field.stored ? () => setFields(fields.toSpliced(index, 1)) : undefined
            }
          />
        ))}
        <p>
          <button
            type="button"
            className="button quiet"
            onClick={() => setFields([...fields, blankField((fields.at(-1)?.key ?? 0) + 1)])}
          >
            <Icon name="plus" />
            Add a field
          </button>
        </p>
      </Form>
    </Dialog>
  );
}
