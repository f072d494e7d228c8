import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Follows the title: a count or a mark. */
  note?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, note, action, children }: Props) {
  return (
    <section className="stack" aria-label={title}>
      <div className="section-head">
        <h2>{title}</h2>
        {note}
        {action && <div className="row push">{action}</div>}
      </div>
      {children}
    </section>
  );
}
