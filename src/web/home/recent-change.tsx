import { Link } from 'wouter';
import type { AssetVersion, FeedEvent } from '../../client/index.ts';
import { Time } from '../components/values/time.tsx';
import { describeVersion } from '../history/changes.ts';
import { assetPath } from '../lib/paths.ts';

type VersionEvent = Pick<AssetVersion, 'id' | 'name' | 'version'> &
  Partial<Pick<AssetVersion, 'changelog' | 'breaking'>>;

export function RecentChange({ event }: { event: FeedEvent }) {
  const { id, name, version, changelog = [], breaking = [] } = event.data as VersionEvent;
  return (
    <li>
      <Link
        href={assetPath(id, 'history', { to: version })}
        className="side-link stack"
        title={`Version ${version}, by ${event.actor}`}
      >
        <span className="row">
          <strong className="clip">{name}</strong>
          {breaking.length > 0 && <span className="badge bad push">Breaking</span>}
        </span>
        <span className="row muted small">
          <span className="clip">{describeVersion(version, changelog)}</span>
          <span className="push">
            <Time value={event.timestamp} />
          </span>
        </span>
      </Link>
    </li>
  );
}
