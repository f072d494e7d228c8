import type { Database } from '../platform/database/database.ts';
import { ApiError, invalid } from '../platform/errors.ts';
import { type Extent, readExtent } from './extent.ts';
import type { Cursor, EventPage } from './schema.ts';
import { type Walk, walkJournal } from './walk.ts';

export interface FeedQuery extends Walk {
  cursor?: Cursor;
}

/** One page. It is read in one snapshot, so that retention cannot erase rows between check and walk. */
export function readEvents(db: Database, query: FeedQuery): Promise<EventPage> {
  const isForward = query.direction === 'asc';
  return db.snapshot(
    async (tx) => {
      const extent = await readExtent(tx, query.orgId);
      const from = isForward ? positionOf(query.cursor ?? 'oldest', extent) : endOf(query.cursor, extent);
      const { events, reached } = await walkJournal(tx, from, query);
      const has_more = isForward ? reached < extent.head : reached > (extent.oldest ?? reached);
      return { data: events, next_cursor: isForward || has_more ? String(reached) : '', has_more };
    },
    { byKey: true },
  );
}

/** The id after which reading starts. It refuses a cursor from which events would be missed. */
export function positionOf(cursor: Cursor, { horizon, head }: Extent): number {
  if (cursor === 'oldest') return horizon;
  if (cursor === 'latest') return head;
  if (cursor < horizon) {
    const message = 'events after it are past audit.retention and are gone; use oldest or latest';
    throw new ApiError(410, `cursor: ${message}`, [{ path: 'cursor', message }]);
  }
  // Accepting it would silently skip every event until the ids caught up.
  if (cursor > head) {
    throw invalid(
      'cursor',
      'is ahead of this feed, so it is from another catalog or from before a restore; use latest',
    );
  }
  return cursor;
}

function endOf(cursor: Cursor | undefined, { horizon, head }: Extent): number {
  if (cursor === 'oldest') return horizon;
  return typeof cursor === 'number' ? cursor : head + 1;
}
