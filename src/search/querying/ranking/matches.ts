import { allOf, type Sql, sql } from '../../../platform/database/sql.ts';
import type { Selection } from '../filters.ts';

/**
 * The selected assets whose terms satisfy a tsquery, as `document` and `asset`, for use after FROM. Rows
 * come lazily, the sampled ones first, and in the same order every time while the assets stay the same.
 */
export function matching({ orgId, conditions, readsAsset }: Selection, query: Sql): Sql {
  // OFFSET 0 and IS TRUE keep this a look-up by id, where the planner might start from an asset or a tag.
  const asset = readsAsset
    ? sql`SELECT * FROM assets AS asset WHERE asset.id = document.id AND (${allOf(conditions)}) IS TRUE OFFSET 0`
    : sql`SELECT * FROM (SELECT document.type, document.service) AS asset WHERE ${allOf(conditions)}`;
  return sql`
    (SELECT * FROM search_sample WHERE terms @@ ${query}
     UNION ALL
     SELECT * FROM search_rest WHERE terms @@ ${query}) AS document
    JOIN LATERAL (${asset}) AS asset ON document.org_id = ${orgId}`;
}

/** Other selections make statements of too many forms to keep them all prepared. */
export function preparedIfPlain(statement: Sql, selection: Selection): Sql {
  return selection.readsAsset ? statement : statement.prepared();
}

/** As in the index assets_by_name. */
export const nameKey = (name: Sql) => sql`lower(left(${name}, 256)) COLLATE "C"`;
