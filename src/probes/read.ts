import type { Probe } from '../model/schemas/probe.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';
import { plainArray } from '../platform/database/values/plain-array.ts';
import { readOffsetPage } from '../platform/http/pages.ts';
import type { CursorQuery, Page } from '../platform/http/paging.ts';
import type { Timestamp } from '../platform/time.ts';

export const PROBES_SHOWN: Page = { size: 50, offset: 0 };

const COLUMNS = sql`id, status, status_reason, metadata, "timestamp", created_at`;
const NEWEST_FIRST = sql`"timestamp" DESC, created_at DESC, id DESC`;

export function listProbes(db: Queryable, asset: { id: string; urn: string }, page: CursorQuery) {
  const probes = sql`
    SELECT ${COLUMNS}, ${asset.urn}::text AS asset_urn
    FROM probes
    WHERE asset_id = ${asset.id}
    ORDER BY ${NEWEST_FIRST}`;
  return readOffsetPage<Probe>(db, probes, page);
}

/** The latest probe of each of these assets that has one. */
export function latestProbes(
  db: Queryable,
  assetIds: string[],
  asOf: Timestamp | undefined,
): Promise<Probe[]> {
  return db.query(
    sql`
      SELECT probe.*, (SELECT urn FROM assets WHERE id = asset_id) AS asset_urn
      FROM unnest(${plainArray(assetIds)}::uuid[]) AS wanted (asset_id),
      LATERAL (
        SELECT ${COLUMNS} FROM probes
        WHERE asset_id = wanted.asset_id AND "timestamp" <= ${asOf ?? 'infinity'}
        ORDER BY ${NEWEST_FIRST}
        LIMIT 1
      ) AS probe`.prepared(),
  );
}
