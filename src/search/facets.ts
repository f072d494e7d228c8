import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { isInDocument, valuesOf } from './fields.ts';
import { type Selection, selects } from './filters.ts';
import type { Hits } from './hits.ts';
import { matching } from './matches.ts';
import type { Facet } from './schema.ts';

const MAX_VALUES = 50;

/** Counts all the hits by each field. Without `hits`, it counts the whole selection. */
export async function countFacets(db: Queryable, selection: Selection, fields: string[], hits?: Hits) {
  const statements = fields.map((field) => {
    const source = { ...selection, readsAsset: selection.readsAsset || !isInDocument(field) };
    return sql`
      SELECT value, count(*)
      FROM ${hits ? assetsOfHits(source, hits) : sql`assets AS asset`}, LATERAL ${valuesOf(field, 'facets')} AS field
      WHERE ${allOf([sql`value <> ''`, ...(hits ? [] : selects(selection))])}
      GROUP BY value
      ORDER BY count(*) DESC, value COLLATE "C"
      LIMIT ${MAX_VALUES}`;
  });
  const counts = await Promise.all(statements.map((statement) => db.query<Facet[number]>(statement)));
  return Object.fromEntries(fields.map((field, at) => [field, counts[at] ?? []]));
}

function assetsOfHits(selection: Selection, { exact, query }: Hits): Sql {
  const columns = selection.readsAsset ? sql`asset.*` : sql`asset.type, asset.service`;
  return sql`(
    SELECT ${columns} FROM assets AS asset WHERE id = ANY (${exact}::uuid[])
    UNION ALL
    SELECT ${columns} FROM ${matching(selection, sql`${query ?? null}::tsquery`)}
    WHERE document.id <> ALL (${exact}::uuid[])) AS asset`;
}
