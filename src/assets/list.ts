import { z } from 'zod';
import { withDeclaredLineage } from '../lineage/export.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, join, sql } from '../platform/database/sql.ts';
import { isUuid, timestampInput } from '../platform/http/fields.ts';
import { ITEM_BYTES, readPage } from '../platform/http/pages.ts';
import { cursorPageQuery, decodeCursor } from '../platform/http/paging.ts';
import { assetsAsOf } from '../store/as-of.ts';
import { ASSET_COLUMNS, type AssetRow, toAsset } from '../store/rows.ts';
import { type AssetFilters, assetFilters, matchesFilters } from './filters.ts';

export const assetListQuery = assetFilters.extend({
  ...cursorPageQuery.shape,
  sort: z.enum(['name', 'type', 'service', 'created_at', 'updated_at']).default('created_at'),
  direction: z.enum(['asc', 'desc']).default('asc'),
  with_total: z.boolean().default(false),
  with_lineage: z.boolean().default(false).describe('Give the lineage that each asset declares now'),
});

type ListQuery = z.output<typeof assetListQuery>;

const sortText = z.string().refine((text) => !text.includes('\0'));

const SORTS = {
  // As in the index, whose entries have a size limit that names do not.
  name: { key: sql`lower(left(asset.name, 256)) COLLATE "C"`, value: sortText },
  type: { key: sql`asset.type`, value: sortText },
  service: { key: sql`asset.service`, value: sortText },
  created_at: { key: sql`asset.created_at`, value: timestampInput },
  updated_at: { key: sql`asset.updated_at`, value: timestampInput },
};

/** The size of the lineage that the asset `item` declares. Each reference names one end of its edge. */
const LINEAGE_BYTES = sql`(
  SELECT coalesce(sum(octet_length(json_build_object('props', props, 'columns', columns, 'end', far)::text)), 0)
  FROM lineage_edges AS edge,
  LATERAL (SELECT * FROM lineage_nodes WHERE id IN (edge.source, edge.target) ORDER BY urn = item.urn LIMIT 1) AS far
  WHERE declarer_id = item.id AND ended_at = 'infinity')`;

export async function listAssets(db: Queryable, orgId: string, query: ListQuery) {
  const { sort, direction, cursor } = query;
  const { key, value } = SORTS[sort];
  const position = z.tuple([z.literal(sort), z.literal(direction), value, z.string().refine(isUuid)]);
  const last = cursor ? decodeCursor(cursor, position) : undefined;
  const [order, beyond] = direction === 'asc' ? [sql`ASC`, sql`>`] : [sql`DESC`, sql`<`];

  const [page, counts] = await Promise.all([
    readPage<AssetRow & { sort_key: string }>(
      db,
      sql`
        SELECT ${ASSET_COLUMNS}, ${key} AS sort_key
        FROM ${assetsAsOf(query.as_of)} AS asset
        WHERE ${allOf([matchesFilters(orgId, query), last && sql`(${key}, asset.id) ${beyond} (${last[2]}, ${last[3]})`])}
        ORDER BY ${join([sql`${key} ${order}`, sql`asset.id ${order}`], ', ')}`,
      query,
      (row) => [sort, direction, row.sort_key, row.id],
      query.with_lineage ? { bytes: sql`${ITEM_BYTES} + ${LINEAGE_BYTES}` } : {},
    ),
    query.with_total ? countByType(db, orgId, query) : [],
  ]);
  const total = counts.reduce((sum, { count }) => sum + count, 0);
  const assets = page.data.map(toAsset);
  const data = query.with_lineage ? await withDeclaredLineage(db, assets) : assets;
  return { data, total, next_cursor: page.next_cursor };
}

export function countByType(db: Queryable, orgId: string, filters: AssetFilters) {
  return db.query<{ name: string; count: number }>(sql`
    SELECT asset.type AS name, count(*)
    FROM ${assetsAsOf(filters.as_of)} AS asset
    WHERE ${matchesFilters(orgId, filters)}
    GROUP BY asset.type`);
}
