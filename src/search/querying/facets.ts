import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../../platform/database/sql.ts';
import type { Facet } from '../schema.ts';
import { isInDocument, valuesOf } from './fields.ts';
import { type Selection, selects } from './filters.ts';
import type { Hits } from './ranking/hits.ts';
import { matching } from './ranking/matches.ts';

const MAX_VALUES = 50;

/** Counts all the hits by each field, in one pass. Without `hits`, it counts the whole selection. */
export async function countFacets(
  db: Queryable,
  selection: Selection,
  fields: string[],
  hits?: Hits,
): Promise<Record<string, Facet>> {
  if (fields.length === 0) return {};
  const readsAsset = selection.readsAsset || !fields.every(isInDocument);
  const assets = hits
    ? assetsOfHits({ ...selection, readsAsset }, hits)
    : sql`(SELECT * FROM assets AS asset WHERE ${allOf(selects(selection))})`;
  const values = fields
    .map(
      (field, at) =>
        sql`SELECT ${at}::integer AS at, value COLLATE "C" FROM ${valuesOf(field, 'facets')} AS field`,
    )
    .reduce((others, next) => sql`${others} UNION ALL ${next}`);
  const rows = await db.query<Facet[number] & { at: number }>(sql`
    SELECT at, value, count
    FROM (
      SELECT at, value, count(*), row_number() OVER (PARTITION BY at ORDER BY count(*) DESC, value) AS place
      FROM ${assets} AS asset, LATERAL (${values}) AS facet
      WHERE value <> ''
      GROUP BY at, value) AS counted
    WHERE place <= ${MAX_VALUES}
    ORDER BY place`);
  const facetAt = (at: number) =>
    rows.filter((row) => row.at === at).map(({ value, count }) => ({ value, count }));
  return Object.fromEntries(fields.map((field, at) => [field, facetAt(at)]));
}

function assetsOfHits(selection: Selection, { exact, query, tagged }: Hits): Sql {
  const columns = selection.readsAsset ? sql`asset.*` : sql`asset.type, asset.service`;
  return sql`(
    SELECT ${columns} FROM assets AS asset WHERE id = ANY (${exact}::uuid[])
    UNION ALL
    SELECT ${columns} FROM ${matching(selection, sql`${query ?? null}::tsquery`)}
    WHERE document.id <> ALL (${exact}::uuid[])
    ${tagged ? sql`UNION ALL SELECT ${columns} FROM ${tagged} AS asset WHERE id <> ALL (${exact}::uuid[])` : sql``})`;
}
