import { type ReactNode, useId } from 'react';

interface Props {
  label: string;
  hint?: string;
  /** Given the attributes that tie a control to the label and the hint. */
  children: (control: { id: string; 'aria-describedby': string | undefined }) => ReactNode;
}

export function Field({ label, hint, children }: Props) {
  const id = useId();
  const hintId = hint ? `${id}-hint` : undefined;
  return (
    <div className="field">
      <label htmlFor={id} className="wrap">
        {label}
      </label>
      {children({ id, 'aria-describedby': hintId })}
      {hint && (
        <span id={hintId} className="muted small wrap">
          {hint}
        </span>
      )}
    </div>
  );
}
