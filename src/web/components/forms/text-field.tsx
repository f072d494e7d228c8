import type { ComponentProps } from 'react';
import { Field } from './field.tsx';

interface Props extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  hint?: string;
  onChange: (value: string) => void;
}

export function TextField({ label, hint, onChange, ...rest }: Props) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <input {...control} {...rest} className="input" onChange={(event) => onChange(event.target.value)} />
      )}
    </Field>
  );
}
