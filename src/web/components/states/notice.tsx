import type { ReactNode } from 'react';
import { Icon } from '../icon.tsx';

interface Props {
  tone: 'accent' | 'warn' | 'bad';
  role?: 'alert' | 'status';
  children: ReactNode;
}

export function Notice({ tone, role, children }: Props) {
  return (
    <div className={`notice ${tone}`} role={role}>
      <Icon name={tone === 'accent' ? 'info' : 'alert'} />
      <div className="stack">{children}</div>
    </div>
  );
}
