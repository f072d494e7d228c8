import { Checkbox } from '../components/forms/checkbox.tsx';
import { SelectField } from '../components/forms/select-field.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { IconButton } from '../components/icon-button.tsx';
import { TYPE_NAMES } from '../tags/values.ts';
import { type FieldDraft, separatorOf } from './drafts.ts';

const TYPES = Object.entries(TYPE_NAMES).map(([value, label]) => ({ value, label }));

interface Props {
  number: number;
  field: FieldDraft;
  onChange: (field: FieldDraft) => void;
  onRemove?: () => void;
}

export function FieldEditor({ number, field, onChange, onRemove }: Props) {
  return (
    <fieldset className="field-editor stack" aria-label={`Field ${number}`}>
      <div className="pair">
        <TextField
          label="Field name"
          required
          value={field.name}
          onChange={(name) => onChange({ ...field, name })}
        />
        <SelectField
          label="Type"
          options={TYPES}
          value={field.type}
          onChange={(type) => onChange({ ...field, type })}
        />
      </div>
      {field.type === 'enumerated' && (
        <TextField
          label="Options"
          hint={`Separated by ${separatorOf(field.stored) === ',' ? 'commas' : 'semicolons'}`}
          required
          value={field.options}
          onChange={(options) => onChange({ ...field, options })}
        />
      )}
      <TextField
        label="Help text"
        value={field.description}
        onChange={(description) => onChange({ ...field, description })}
      />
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
