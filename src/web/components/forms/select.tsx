import type { ComponentProps } from 'react';
import { Icon } from '../icon.tsx';

export interface Option {
  value: string;
  label: string;
}

interface Props extends Omit<ComponentProps<'select'>, 'onChange'> {
  value: string;
  options: readonly (Option | string)[];
  /** The label of the empty choice, if there is one. */
  none?: string;
  onChange: (value: string) => void;
}

export function Select({ value, options, none, onChange, className = '', ...rest }: Props) {
  const choices = options.map((option) =>
    typeof option === 'string' ? { value: option, label: option } : option,
  );
  // A shared URL may name a value that is no longer offered. It still applies, so it is shown.
  if (value && !choices.some((choice) => choice.value === value)) choices.unshift({ value, label: value });
  if (none) choices.unshift({ value: '', label: none });
  return (
    <span className="select">
      <select
        {...rest}
        className={`input ${className}`}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      >
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
      <Icon name="chevron" />
    </span>
  );
}
