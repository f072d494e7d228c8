import type { AssetVersion, FeedEvent } from '../../client/index.ts';
import { ActivityLink } from '../changes/changeset-link.tsx';
import { describeVersion } from '../history/changes.ts';
import { formatCount } from '../lib/format.ts';
import { splitName } from '../lib/names.ts';
import { assetPath, changesPath } from '../lib/paths.ts';
import { assetCount } from './activity.ts';

type VersionEvent = Pick<AssetVersion, 'id' | 'name' | 'type' | 'version'> &
  Partial<Pick<AssetVersion, 'changelog' | 'breaking'>>;

const isBreaking = ({ data }: FeedEvent) => Boolean((data as VersionEvent).breaking?.length);

export function RecentChange({ event }: { event: FeedEvent }) {
  const { id, name, type, version, changelog = [] } = event.data as VersionEvent;
  return (
    <ActivityLink
      href={assetPath(id, 'history', { to: version })}
      title={splitName({ name, type }).own}
      hint={`Version ${version}, by ${event.actor}`}
      summary={describeVersion(version, changelog)}
      time={event.timestamp}
      isBreaking={isBreaking(event)}
    />
  );
}

/** `isCut` if it may have begun before the oldest of `events`. */
export function RecentBurst({ events, isCut }: { events: FeedEvent[]; isCut: boolean }) {
  const [{ actor, timestamp }, oldest] = [events[0], events.at(-1)] as [FeedEvent, FeedEvent];
  // An event is stamped at its commit, a little after its write.
  const from = new Date(Date.parse(oldest.timestamp) - (isCut ? 60 : 1) * 60_000).toISOString();
  return (
    <ActivityLink
      href={changesPath({ actor, from, to: timestamp })}
      title={`${formatCount(assetCount(events))}${isCut ? ' or more' : ''} assets`}
      summary={`By ${actor}`}
      time={timestamp}
      isBreaking={events.some(isBreaking)}
    />
  );
}
