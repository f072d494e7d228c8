import type { Queryable } from '../platform/database/connection.ts';
import { allOf, sql } from '../platform/database/sql.ts';
import type { Timestamp } from '../platform/time.ts';
import { isByWriter, isInPeriod, type Selection } from './selection.ts';

export interface Position {
  at: Timestamp;
  id: number;
}

export interface Stop extends Position {
  asset_id: string;
  /** How many writes the walk read to get here. */
  count: number;
  /** False if the walk stopped here only because it had read enough. */
  is_wanted: boolean;
}

interface Wanted extends Selection {
  types?: string[];
  services?: string[];
  /** If true, only writes that may be breaking count. */
  breaking?: boolean;
}

/**
 * Walks back through the log of writes, and stops at each asset's last selected write. It ends after `limit`
 * stops or `writes` writes. `tx` must find its rows by key.
 */
export function walk(
  tx: Queryable,
  orgId: string,
  query: Wanted,
  { after, limit, writes }: { after?: Position; limit: number; writes: number },
): Promise<Stop[]> {
  const { types, services, changeset } = query;
  const mayMatter = query.breaking ? sql`may_break` : sql`true`;
  // OFFSET 0 keeps the planner to the asset's own writes, whatever it guesses of the filters.
  const isLast = sql`(
    SELECT true FROM (
      SELECT * FROM asset_writes
      WHERE asset_id = write.asset_id AND (at, id) > (write.at, write.id) AND at <= ${query.to}
      ORDER BY at, id OFFSET 0
    ) AS later
    WHERE ${isByWriter(query)} AND ${mayMatter}
    LIMIT 1) IS NULL`;
  const isWanted = allOf([
    isByWriter(query),
    mayMatter,
    types?.length && sql`(SELECT type FROM assets WHERE id = write.asset_id) = ANY (${types})`,
    services?.length && sql`(SELECT service FROM assets WHERE id = write.asset_id) = ANY (${services})`,
    isLast,
  ]);
  return tx.query(sql`
    SELECT * FROM (
      SELECT asset_id, at, id, count, (${isWanted}) IS TRUE AS is_wanted
      FROM (
        SELECT asset_id, at, id, actor, origin, changeset, may_break,
               row_number() OVER (ORDER BY at DESC, id DESC) AS count
        FROM asset_writes
        WHERE ${allOf([
          sql`org_id = ${orgId}`,
          isByWriter({ changeset }),
          isInPeriod({ from: query.from, to: after ? undefined : query.to }),
          mayMatter,
          after && sql`(at, id) < (${after.at}, ${after.id})`,
        ])}
        ORDER BY at DESC, id DESC
        LIMIT ${writes}
      ) AS write
      OFFSET 0
    ) AS write
    WHERE is_wanted OR count = ${writes}
    LIMIT ${limit}`);
}
