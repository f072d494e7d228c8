import { allOf, type Sql, sql } from '../../../platform/database/sql.ts';
import type { Selection } from '../filters.ts';

/** Those of some search documents that are selected, as `document` and `asset`, for use after FROM. */
export function selectedOf({ orgId, conditions, readsAsset }: Selection, documents: Sql): Sql {
  // OFFSET 0 and IS TRUE keep this a look-up by id, where the planner might start from an asset or a tag.
  const asset = readsAsset
    ? sql`SELECT * FROM assets AS asset WHERE asset.id = document.id AND (${allOf(conditions)}) IS TRUE OFFSET 0`
    : sql`SELECT * FROM (SELECT document.id, document.type, document.service, document.labels) AS asset
          WHERE ${allOf(conditions)}`;
  return sql`${documents} AS document JOIN LATERAL (${asset}) AS asset ON document.org_id = ${orgId}`;
}

// OFFSET 0 hides the organization from the planner, which could otherwise prefer an index on it to the terms'.
export const sampleWith = (query: Sql) => sql`(SELECT * FROM search_sample WHERE terms @@ ${query} OFFSET 0)`;

export const documentsWith = (query: Sql) =>
  sql`(${sampleWith(query)} UNION ALL (SELECT * FROM search_rest WHERE terms @@ ${query} OFFSET 0))`;

/** The selected assets whose terms satisfy a tsquery. Rows come lazily, the sampled ones first. */
export const matching = (selection: Selection, query: Sql) => selectedOf(selection, documentsWith(query));

/** Other selections make statements of too many forms to keep them all prepared. */
export function preparedIfPlain(statement: Sql, selection: Selection): Sql {
  return selection.readsAsset || selection.conditions.length > 2 ? statement : statement.prepared();
}

/** As in the index assets_by_name. */
export const nameKey = (name: Sql) => sql`lower(left(${name}, 256)) COLLATE "C"`;

export const BY_NAME = sql`${nameKey(sql`asset.name`)}, asset.id`;
