import type { TagField } from '../../client/index.ts';
import { Field } from '../components/forms/field.tsx';
import { Select } from '../components/forms/select.tsx';
import { TextField } from '../components/forms/text-field.tsx';

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

const INPUTS = {
  string: { type: 'text' },
  double: { type: 'number', step: 'any' },
  datetime: { type: 'datetime-local', step: 1 },
};

interface Props {
  field: TagField;
  value: string;
  onChange: (value: string) => void;
}

export function ValueField({ field, ...state }: Props) {
  const { data_type, required } = field;
  const words = {
    label: required ? field.display_name : `${field.display_name} (optional)`,
    hint: field.description,
  };
  if (data_type !== 'boolean' && data_type !== 'enumerated') {
    return <TextField {...words} {...INPUTS[data_type]} {...state} required={required} />;
  }
  return (
    <Field {...words}>
      {(control) => (
        <Select
          {...control}
          {...state}
          required={required}
          none="Not set"
          options={data_type === 'boolean' ? YES_OR_NO : field.options}
        />
      )}
    </Field>
  );
}
