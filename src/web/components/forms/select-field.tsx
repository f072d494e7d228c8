import type { ComponentProps } from 'react';
import { Field } from './field.tsx';
import { Select } from './select.tsx';

type Props = ComponentProps<typeof Select> & { label: string; hint?: string };

export function SelectField({ label, hint, ...rest }: Props) {
  return (
    <Field label={label} hint={hint}>
      {(control) => <Select {...control} {...rest} />}
    </Field>
  );
}
