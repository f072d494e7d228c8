import type { Changeset, FeedEvent } from '../../client/index.ts';

/** A line of "Recent changes". */
export type Activity = { at: string } & (
  | { changeset: Changeset }
  | { event: FeedEvent }
  /** Many writes by one actor that named no changeset, such as a run of Meteor. Newest first. */
  | { burst: FeedEvent[] }
);

const BURST_GAP_MS = 5 * 60_000;
const MOST_SINGLES = 3;

/** Newest first, with one line for each load, however many assets it changed. */
export function groupActivity(changesets: Changeset[], events: FeedEvent[]): Activity[] {
  const loose = events
    .filter((event) => !event.changeset && !event.data.purged)
    .sort((a, b) => Number(b.id) - Number(a.id));

  const all: Activity[] = changesets.map((changeset) => ({ at: changeset.last_at, changeset }));
  for (const ofActor of Map.groupBy(loose, ({ actor }) => actor).values()) {
    for (const burst of splitAtPauses(ofActor)) {
      if (assetCount(burst) > MOST_SINGLES) all.push({ at: burst[0]?.timestamp ?? '', burst });
      else all.push(...burst.map((event) => ({ at: event.timestamp, event })));
    }
  }
  return all.sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
}

export const assetCount = (events: FeedEvent[]) => new Set(events.map(({ data }) => data.id)).size;

function splitAtPauses(events: FeedEvent[]): FeedEvent[][] {
  const bursts: FeedEvent[][] = [];
  let later = Number.POSITIVE_INFINITY;
  for (const event of events) {
    const time = Date.parse(event.timestamp);
    if (later - time > BURST_GAP_MS) bursts.push([]);
    bursts.at(-1)?.push(event);
    later = time;
  }
  return bursts;
}
