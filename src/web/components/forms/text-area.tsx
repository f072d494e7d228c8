import type { ComponentProps } from 'react';

interface Props extends Omit<ComponentProps<'textarea'>, 'onChange'> {
  onChange: (value: string) => void;
}

/** Ctrl or ⌘ with Enter sends its form. */
export function TextArea({ onChange, ...rest }: Props) {
  return (
    <textarea
      rows={4}
      {...rest}
      className="input"
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey))
          event.currentTarget.form?.requestSubmit();
      }}
    />
  );
}
