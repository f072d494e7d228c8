import type { ReactNode } from 'react';
import { Failure } from '../states/failure.tsx';

interface Props {
  /** The words on the button. */
  submit: string;
  tone?: 'primary' | 'danger';
  state?: { isPending: boolean; error: Error | null };
  onSubmit: () => void;
  onCancel?: () => void;
  children?: ReactNode;
}

export function Form({ submit, tone = 'primary', state, onSubmit, onCancel, children }: Props) {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!state?.isPending) onSubmit();
      }}
    >
      {children}
      <Failure error={state?.error ?? null} />
      <div className="actions">
        {onCancel && (
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button type="submit" className={`button ${tone}`} disabled={state?.isPending}>
          {submit}
        </button>
      </div>
    </form>
  );
}
