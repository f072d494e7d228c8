import { useMemo } from 'react';
import { DiffLine } from './diff-line.tsx';
import { diffText } from './text-diff.ts';
import './diff.css';

/** A side that is undefined did not exist. */
export function ValueDiff({ from, to }: { from?: string; to?: string }) {
  const pieces = useMemo(() => {
    if (from !== undefined && to !== undefined) return diffText(from, to);
    const whole = [{ text: from ?? to ?? '', isChanged: false }];
    return { from: whole, to: whole };
  }, [from, to]);

  return (
    <div className="value-diff">
      {from !== undefined && <DiffLine side="before" pieces={pieces.from} />}
      {to !== undefined && <DiffLine side="after" pieces={pieces.to} />}
    </div>
  );
}
