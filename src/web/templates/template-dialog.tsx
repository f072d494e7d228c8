import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Form } from '../components/forms/form.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { Icon } from '../components/icon.tsx';
import { urnFromName } from '../tags/values.ts';
import { blankField, NewField, toFieldInput } from './field-editor.tsx';

export function NewTemplate({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState('');
  const [typedUrn, setUrn] = useState<string>();
  const [description, setDescription] = useState('');
  const [propagate, setPropagate] = useState(false);
  const [fields, setFields] = useState([blankField(0)]);
  const urn = typedUrn ?? urnFromName(name);
  const create = useMutation({
    mutationFn: () =>
      api().templates.create({
        urn,
        display_name: name,
        description,
        propagate,
        fields: fields.map(toFieldInput),
      }),
    onSuccess: onClose,
  });

  return (
    <Dialog title="New tag template" onClose={onClose}>
      <Form submit="Create" state={create} onSubmit={create.mutate} onCancel={onClose}>
        <div className="pair">
          <TextField label="Name" required value={name} onChange={setName} />
          <TextField label="URN" required value={urn} onChange={setUrn} />
        </div>
        <TextField label="Description" value={description} onChange={setDescription} />
        <Checkbox
          label="Downstream assets and columns inherit its tags"
          checked={propagate}
          onChange={setPropagate}
        />
        {fields.map((field, index) => (
          <NewField
            key={field.key}
            number={index + 1}
            field={field}
            onChange={(changed) => setFields(fields.with(index, changed))}
            onRemove={fields.length > 1 ? () => setFields(fields.toSpliced(index, 1)) : undefined}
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
