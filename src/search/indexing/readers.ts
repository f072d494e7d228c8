import type { Queryable } from '../../platform/database/connection.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';

/** Counting stops here, so that a change to one reader of a huge hub stays cheap. */
const MAX_READERS = 10_000;

const nodeOfAsset = (id: Sql) => sql`(
  SELECT (SELECT id FROM lineage_nodes
          WHERE urn = asset.urn AND type = asset.type AND service = asset.service AND org_id = asset.org_id)
  FROM assets AS asset WHERE id = ${id})`;

const ofAssetAtNode = (column: Sql, id: Sql) => sql`(
  SELECT (SELECT ${column} FROM assets
          WHERE urn = node.urn AND type = node.type AND service = node.service AND org_id = node.org_id)
  FROM lineage_nodes AS node WHERE id = ${id})`;

/**
 * The assets whose readers may be others after a change to these: they themselves, those that they read,
 * and the sources of the edges that they declare or used to.
 */
export async function assetsAffectedBy(db: Queryable, ids: string[]): Promise<string[]> {
  const rows = await db.query<{ id: string | null }>(
    sql`
      SELECT ${ofAssetAtNode(sql`id`, sql`edge.source`)} AS id
      FROM (
        SELECT DISTINCT source FROM unnest(${ids}::uuid[]) AS changed (id), LATERAL (
          SELECT source FROM lineage_edges WHERE declarer_id = changed.id
          UNION ALL
          SELECT source FROM lineage_edges WHERE target = ${nodeOfAsset(sql`changed.id`)} AND ended_at = 'infinity'
          OFFSET 0
        ) AS edge
      ) AS edge`.prepared(),
  );
  return [...new Set([...ids, ...rows.flatMap(({ id }) => id ?? [])])];
}

/** Stores how many assets read each of these directly. A deleted reader does not count. */
export function recountReaders(tx: Transaction, orgId: string, ids: string[]): void {
  const readers = sql`
    SELECT count(*) FROM (
      SELECT FROM (
        SELECT DISTINCT target FROM lineage_edges
        WHERE source = ${nodeOfAsset(sql`document.id`)} AND ended_at = 'infinity' AND target <> source
        OFFSET 0
      ) AS edge
      WHERE ${ofAssetAtNode(sql`is_deleted`, sql`edge.target`)} IS NOT TRUE
      LIMIT ${MAX_READERS}
    ) AS reader`;
  tx.send(
    sql`
      WITH counted AS MATERIALIZED (
        SELECT wanted.id, is_copy, name, (${readers}) AS readers
        FROM unnest(${ids.toSorted()}::uuid[]) AS wanted (id)
        LEFT JOIN LATERAL (SELECT * FROM search_documents WHERE id = wanted.id LIMIT 1) AS document ON true
      ), unread AS (
        DELETE FROM search_readers WHERE asset_id = ANY (ARRAY(SELECT id FROM counted WHERE readers = 0))
      )
      INSERT INTO search_readers AS stored (org_id, asset_id, readers, is_copy, name)
      SELECT ${orgId}, id, readers, is_copy, name FROM counted WHERE readers > 0
      ON CONFLICT (asset_id) DO UPDATE SET (readers, is_copy, name) = (excluded.readers, excluded.is_copy, excluded.name)
        WHERE (stored.readers, stored.is_copy, stored.name) <> (excluded.readers, excluded.is_copy, excluded.name)`.prepared(),
  );
}
