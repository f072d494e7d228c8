import type { FeedEvent, Identity } from '../../../client/index.ts';

type Ends = { source: Identity; target: Identity };
type EventData = { urn?: string; origin?: string; added?: Ends[]; removed?: Ends[] };

/**
 * The times at which the graph around these assets took a shape that it has since left, oldest first.
 * The last change is not among them, because it made the present.
 */
export function pastMoments(events: FeedEvent[], urns: ReadonlySet<string>): string[] {
  const isNear = ({ urn = '', added = [], removed = [] }: EventData) =>
    urns.has(urn) ||
    [...added, ...removed].some(({ source, target }) => urns.has(source.urn) || urns.has(target.urn));
  const near = events.filter(({ data }) => isNear(data)).sort((a, b) => timeOf(a) - timeOf(b));
  const ends = near.filter((event, index) => !isOneLoad(event, near[index + 1]));
  return [...new Set(ends.map(({ timestamp }) => timestamp))].slice(0, -1);
}

const LOAD_GAP_MS = 60_000;
const timeOf = ({ timestamp }: FeedEvent) => Date.parse(timestamp);

/** An import writes one asset after another. Only the graph that it ends with is worth a stop. */
function isOneLoad(event: FeedEvent, next?: FeedEvent): boolean {
  if (!next || timeOf(next) - timeOf(event) > LOAD_GAP_MS) return false;
  const [one, other]: [EventData, EventData] = [event.data, next.data];
  return Boolean(one.origin) && one.origin === other.origin && one.urn !== other.urn;
}
