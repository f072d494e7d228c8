import { Link } from 'wouter';
import type { AssetVersion } from '../../client/index.ts';
import { Time } from '../components/values/time.tsx';
import { userName } from '../lib/format.ts';
import { withParameters } from '../lib/paths.ts';
import { describeVersion } from './changes.ts';
import { minorOf } from './version-numbers.ts';

/** A version is a whole asset. Only this much of it is kept in memory. */
export function toEntry({ version, changelog, breaking, updated_by, updated_at }: AssetVersion) {
  return {
    version,
    summary: describeVersion(version, changelog),
    isBreaking: breaking.length > 0,
    author: userName(updated_by),
    time: updated_at,
  };
}

interface Props {
  entry: ReturnType<typeof toEntry>;
  from: string;
  to: string;
}

export function TimelineEntry({ entry, from, to }: Props) {
  const { version, summary, isBreaking, author, time } = entry;
  const ends = [minorOf(from || '0.0'), minorOf(to)];
  const isCompared = minorOf(version) > Math.min(...ends) && minorOf(version) <= Math.max(...ends);

  return (
    <li>
      <Link
        href={withParameters(location.pathname, { from: '', to: version }, location.search)}
        className={isCompared ? 'version compared' : 'version'}
        aria-current={version === to}
      >
        <span className="row">
          <strong>{version}</strong>
          <span className="clip" title={summary}>
            {summary}
          </span>
          {isBreaking && <span className="badge bad push">Breaking</span>}
        </span>
        <span className="row muted small">
          <span className="clip">{author}</span>
          <Time value={time} />
        </span>
      </Link>
    </li>
  );
}
