import type { Discussion } from '../../client/index.ts';
import { Time } from '../components/values/time.tsx';
import { userName } from '../lib/format.ts';
import { KINDS } from './kinds.ts';

export function Byline({ discussion }: { discussion: Discussion }) {
  const { state, type, owner, created_at, labels } = discussion;
  return (
    <p className="flow muted small">
      {state === 'open' ? <span className="badge good">Open</span> : <span className="badge">Closed</span>}
      <span className="wrap">
        {KINDS[type]} from {userName(owner)}, <Time value={created_at} />
      </span>
      {[...new Set(labels)].map((label) => (
        <span key={label} className="badge">
          {label}
        </span>
      ))}
    </p>
  );
}
