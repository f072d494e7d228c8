import type { FeedEvent, Identity } from '../../../client/index.ts';

type Ends = { source: Identity; target: Identity };
type EventData = { urn?: string; added?: Ends[]; removed?: Ends[] };

/**
 * The times at which the graph around these assets took a shape that it has since left, oldest first.
 * The last change is not among them, because it made the present.
 */
export function pastMoments(events: FeedEvent[], urns: ReadonlySet<string>): string[] {
  const isNear = ({ urn = '', added = [], removed = [] }: EventData) =>
    urns.has(urn) ||
    [...added, ...removed].some(({ source, target }) => urns.has(source.urn) || urns.has(target.urn));
  const times = new Set(events.filter(({ data }) => isNear(data)).map(({ timestamp }) => timestamp));
  return [...times].sort((a, b) => Date.parse(a) - Date.parse(b)).slice(0, -1);
}
