import type { TagField } from '../../client/index.ts';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Field } from '../components/forms/field.tsx';
import { Select } from '../components/forms/select.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { IconButton } from '../components/icon-button.tsx';
import { TYPE_NAMES, urnFromName } from '../tags/values.ts';

const TYPES = Object.entries(TYPE_NAMES).map(([value, label]) => ({ value, label }));

export const blankField = (key: number) => ({ key, name: '', type: 'string', options: '', required: false });

type FieldDraft = ReturnType<typeof blankField>;

export function toFieldInput({ name, type, options, required }: FieldDraft) {
  const listed = options
    .split(',')
    .map((option) => option.trim())
    .filter(Boolean);
  return {
    urn: urnFromName(name),
    display_name: name,
    data_type: type as TagField['data_type'],
    options: type === 'enumerated' ? listed : undefined,
    required,
  };
}

interface Props {
  number: number;
  field: FieldDraft;
  onChange: (field: FieldDraft) => void;
  onRemove?: () => void;
}

export function NewField({ number, field, onChange, onRemove }: Props) {
  return (
    <fieldset className="new-field stack" aria-label={`Field ${number}`}>
      <div className="pair">
        <TextField
          label="Field name"
          required
          value={field.name}
          onChange={(name) => onChange({ ...field, name })}
        />
        <Field label="Type">
          {(control) => (
            <Select
              {...control}
              options={TYPES}
              value={field.type}
              onChange={(type) => onChange({ ...field, type })}
            />
          )}
        </Field>
      </div>
      {field.type === 'enumerated' && (
        <TextField
          label="Options"
          hint="Separated by commas"
          required
          value={field.options}
          onChange={(options) => onChange({ ...field, options })}
        />
      )}
      <div className="row">
        <Checkbox
          label="Required"
          checked={field.required}
          onChange={(required) => onChange({ ...field, required })}
        />
        {onRemove && (
          <span className="push">
            <IconButton icon="trash" label={`Remove field ${number}`} onClick={onRemove} />
          </span>
        )}
      </div>
    </fieldset>
  );
}
