import { z } from 'zod';
import type { Queryable } from '../platform/database/connection.ts';
import type { Database } from '../platform/database/database.ts';
import { timestampInput } from '../platform/http/fields.ts';
import { MAX_PAGE_BYTES } from '../platform/http/pages.ts';
import { decodeCursor, encodeCursor } from '../platform/http/paging.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { giveWay } from '../platform/turns.ts';
import { netChanges } from './net-change.ts';
import type { AssetChange, ChangeQuery } from './schema.ts';
import { checkSelection, timeNow } from './selection.ts';
import { type Position, walk } from './walk.ts';

// A page ends early at these limits, so that a filter which matches little costs no more in a large catalog.
const MAX_WRITES_READ = 50_000;
const MAX_ASSETS_PASSED_OVER = 2000;
const ASSETS_AT_ONCE = 50;
const ENVELOPE_BYTES = 1000;

/** The cursor holds `to`, so that writes which arrive between two pages move no asset from one to the other. */
const cursorSchema = z.object({ to: timestampInput, at: timestampInput, id: z.int() });

export function listChanges(db: Database, orgId: string, query: ChangeQuery) {
  const cursor = query.cursor ? decodeCursor(query.cursor, cursorSchema) : undefined;
  return db.snapshot(
    async (tx) => {
      await checkSelection(tx, orgId, query);
      const to = cursor?.to ?? query.to ?? (await timeNow(tx));
      const { data, last } = await fillPage(tx, orgId, { ...query, to }, cursor);
      return { data, next_cursor: last ? encodeCursor({ to, at: last.at, id: last.id }) : '' };
    },
    { byKey: true },
  );
}

const isBreaking = (change: AssetChange) => change.breaking.length > 0;

/** `last` is absent if there is no more to come. */
export async function fillPage(
  tx: Queryable,
  orgId: string,
  query: ChangeQuery,
  start: Position | undefined,
) {
  const data: AssetChange[] = [];
  let [last, read, passedOver, bytes] = [start, 0, 0, ENVELOPE_BYTES];
  while (read < MAX_WRITES_READ && passedOver < MAX_ASSETS_PASSED_OVER) {
    const limit = Math.min(ASSETS_AT_ONCE, query.size - data.length + 1 + passedOver);
    const stops = await walk(tx, orgId, query, { after: last, limit, writes: MAX_WRITES_READ - read });
    const wanted = stops.flatMap((stop) => (stop.is_wanted ? stop.asset_id : []));
    const changes = await netChanges(tx, wanted, query);
    for (const stop of stops) {
      const change = stop.is_wanted ? changes.get(stop.asset_id) : undefined;
      if (change && (query.breaking === undefined || query.breaking === isBreaking(change))) {
        bytes += Buffer.byteLength(stringifyJson(change)) + 1;
        if (data.length === query.size || (data.length > 0 && bytes > MAX_PAGE_BYTES)) return { data, last };
        data.push(change);
      } else passedOver++;
      last = stop;
      await giveWay();
    }
    read += stops.at(-1)?.count ?? 0;
    if (stops.length < limit && read < MAX_WRITES_READ) return { data };
  }
  return { data, last };
}
