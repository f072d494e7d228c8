import type { Queryable } from '../platform/database/connection.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { ImportCounts } from './schema.ts';

/**
 * Counts the rows themselves, and not what imports have reported, so that the two can be compared.
 * Versions are those that were imported. The rest includes what was made here.
 */
export async function countImported(db: Queryable, orgId: string): Promise<ImportCounts> {
  const count = (rows: Sql) => sql`(SELECT count(*) FROM ${rows})`;
  const own = (table: Sql) => count(sql`${table} WHERE org_id = ${orgId}`);
  const [counts] = await db.query<ImportCounts>(sql`
    WITH asset AS (
      SELECT id, is_deleted, (imported ->> 'version')::integer AS version FROM assets
      WHERE org_id = ${orgId} AND imported IS NOT NULL
    ), edge AS (
      SELECT edge.* FROM asset, LATERAL (
        SELECT origin, jsonb_array_length(columns) AS mappings FROM lineage_edges
        WHERE declarer_id = asset.id AND ended_at = 'infinity'
        OFFSET 0
      ) AS edge
    )
    SELECT ${count(sql`asset`)} AS assets,
           ${count(sql`asset WHERE is_deleted`)} AS deleted_assets,
           ${count(sql`asset, LATERAL (
             SELECT FROM asset_versions WHERE asset_id = asset.id AND version <= asset.version OFFSET 0) AS version`)} AS versions,
           ${count(sql`edge WHERE origin = ''`)} AS edges,
           (SELECT coalesce(sum(mappings), 0) FROM edge) AS column_edges,
           ${own(sql`tag_templates`)} AS templates,
           ${own(sql`tags, jsonb_object_keys(field_values)`)} AS tag_values,
           ${own(sql`probes`)} AS probes,
           ${own(sql`stars`)} AS stars,
           ${own(sql`discussions`)} AS discussions,
           ${own(sql`comments`)} AS comments`);
  return counts as ImportCounts;
}
