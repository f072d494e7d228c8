import { z } from 'zod';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, anyOf, escapeLike, type Sql, sql } from '../platform/database/sql.ts';
import { isUuid } from '../platform/http/fields.ts';
import { readPage } from '../platform/http/pages.ts';
import { decodeCursor } from '../platform/http/paging.ts';
import type { AuditQuery, AuditRow } from './schema.ts';

export async function listAuditRows(db: Queryable, orgId: string, query: AuditQuery) {
  const { actor, action, from, to, asset, cursor } = query;
  const conditions = allOf([
    sql`org_id = ${orgId}`,
    cursor && sql`id < ${decodeCursor(cursor, z.int())}`,
    actor && sql`actor = ${actor}`,
    action.length > 0 && anyOf(action.map(matchesAction)),
    from &&
      sql`"timestamp" >= ${from} AND id >= ${await firstIdWhere(db, orgId, sql`"timestamp" >= ${from}`)}`,
    to && sql`"timestamp" <= ${to} AND id < ${await firstIdWhere(db, orgId, sql`"timestamp" > ${to}`)}`,
    asset && sql`asset_id = ANY (${await assetsNamed(db, orgId, asset)}::uuid[])`,
  ]);
  const entries =
    (actor || action.length > 0) && !asset
      ? newestOfEachAction(orgId, query, conditions)
      : sql`SELECT * FROM audit_logs WHERE ${conditions}`;
  const rows = sql`
    SELECT entry.id::text, "timestamp", action, actor, data, metadata
    FROM (${entries}) AS entry
    ORDER BY entry.id DESC`;
  return readPage<AuditRow>(db, rows, query, ({ id }) => Number(id));
}

const matchesAction = (pattern: string) => sql`action LIKE ${escapeLike(pattern).replaceAll('*', '%')}`;

/**
 * The indexes hold each action's rows in the order of their ids. There are a few dozen actions, so this
 * steps from one to the next and takes a page of each that is wanted, however long the trail is.
 */
function newestOfEachAction(
  orgId: string,
  { actor, action, size, offset }: AuditQuery,
  conditions: Sql,
): Sql {
  // As in the index, whose entries have a size limit that actors do not.
  const scope = allOf([sql`org_id = ${orgId}`, actor && sql`left(actor, 200) = left(${actor}, 200)`]);
  // With `action =` the planner could walk the primary key, which also has the order. BETWEEN rules that out.
  return sql`
    WITH RECURSIVE known (action) AS (
      SELECT '' COLLATE "C"
      UNION ALL
      SELECT (SELECT action FROM audit_logs WHERE ${scope} AND action > known.action ORDER BY action LIMIT 1)
      FROM known WHERE action IS NOT NULL
    )
    SELECT newest.*
    FROM (SELECT action FROM known WHERE ${allOf([action.length > 0 && anyOf(action.map(matchesAction))])}) AS wanted,
    LATERAL (
      SELECT * FROM audit_logs
      WHERE ${scope} AND action BETWEEN wanted.action AND wanted.action AND ${conditions}
      ORDER BY action DESC, id DESC
      LIMIT ${offset + size + 1}
    ) AS newest`;
}

/**
 * The id from which on `isLate` holds. Times rise with ids, so bisecting the primary key finds a time
 * in a few dozen probes, and every write is spared an index on the timestamp.
 */
async function firstIdWhere(db: Queryable, orgId: string, isLate: Sql): Promise<number> {
  const [found] = await db.query<{ id: number | null }>(sql`
    WITH RECURSIVE bounds (low, high) AS (
      SELECT min(id), max(id) + 1 FROM audit_logs WHERE org_id = ${orgId}
      UNION ALL
      SELECT CASE WHEN is_late THEN low ELSE middle + 1 END, CASE WHEN is_late THEN middle ELSE high END
      FROM bounds,
      LATERAL (SELECT (low + high) / 2 AS middle) AS halfway,
      LATERAL (
        SELECT ${isLate} AS is_late FROM audit_logs WHERE org_id = ${orgId} AND id >= middle ORDER BY id LIMIT 1
      ) AS probe
      WHERE low < high
    )
    SELECT max(low) AS id FROM bounds`);
  return found?.id ?? 0;
}

/** Every asset that has had this id or URN. A URN may look like a UUID too. */
async function assetsNamed(db: Queryable, orgId: string, name: string): Promise<string[]> {
  const rows = await db.query<{ id: string }>(sql`
    SELECT id FROM assets WHERE urn = ${name} AND org_id = ${orgId}
    UNION
    SELECT asset_id FROM audit_logs WHERE action = 'asset.purge' AND data ->> 'urn' = ${name} AND org_id = ${orgId}`);
  return [...rows.map(({ id }) => id), ...(isUuid(name) ? [name] : [])];
}
