import type { ReactNode } from 'react';

interface Props {
  title: string;
  action?: ReactNode;
  /** A line under the title. */
  children?: ReactNode;
}

export function PageHead({ title, action, children }: Props) {
  return (
    <div className="page-head">
      <div className="stack">
        <h1 className="wrap">{title}</h1>
        {children && <div className="muted wrap">{children}</div>}
      </div>
      {action}
    </div>
  );
}
