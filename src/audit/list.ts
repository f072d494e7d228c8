import { z } from 'zod';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, anyOf, escapeLike, type Sql, sql } from '../platform/database/sql.ts';
import { isUuid } from '../platform/http/fields.ts';
import { cutPage, decodeCursor } from '../platform/http/paging.ts';
import type { AuditQuery, AuditRow } from './schema.ts';

export async function listAuditRows(db: Queryable, orgId: string, query: AuditQuery) {
  const { actor, action, from, to, asset, cursor, size, offset } = query;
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
  const rows = await db.query<AuditRow>(sql`
    SELECT entry.id::text, "timestamp", action, actor, data, metadata
    FROM audit_logs AS entry
    WHERE ${conditions}
    ORDER BY entry.id DESC
    LIMIT ${size + 1} OFFSET ${cursor ? 0 : offset}`);
  return cutPage(rows, size, ({ id }) => Number(id));
}

const matchesAction = (pattern: string) => sql`action LIKE ${escapeLike(pattern).replaceAll('*', '%')}`;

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
