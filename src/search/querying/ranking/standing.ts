import { type Sql, sql } from '../../../platform/database/sql.ts';

/**
 * An asset's standing decides between hits that match equally well, and does not depend on the text. The
 * assets that others read come first, the most read at the top. Of the rest, working copies come last.
 * Ties go to the shorter name. Here is that one order twice: to sort by, and as the indexes list it.
 */

/** For use after a FROM that has a `document`. BY_STANDING needs it. */
export const JOIN_STANDING = sql`
  LEFT JOIN LATERAL (
    SELECT credit, name FROM search_readers WHERE asset_id = document.id AND credit > 0 OFFSET 0
  ) AS read ON true`;

export const BY_STANDING = sql`
  read.credit DESC NULLS LAST, read.credit IS NULL AND document.is_copy,
  length(coalesce(read.name, document.name)), coalesce(read.name, document.name), document.id`;

/** The search document of an asset, as a table. It is most likely in the first place looked. */
export const documentOf = (id: Sql) => sql`(
  SELECT * FROM search_rest WHERE id = ${id} UNION ALL SELECT * FROM search_sample WHERE id = ${id} LIMIT 1)`;

/** The organization's first `count` documents by standing, as a table whose rows come lazily and in order. */
export function firstByStanding(orgId: string, count: Sql): Sql {
  return sql`(
    SELECT document.*
    FROM (SELECT asset_id FROM search_readers WHERE org_id = ${orgId} AND credit > 0
          ORDER BY credit DESC, length(name), name, asset_id
          LIMIT ${count}) AS read,
    LATERAL ${documentOf(sql`read.asset_id`)} AS document
    UNION ALL
    (SELECT * FROM search_documents AS document
     WHERE org_id = ${orgId} AND coalesce((SELECT credit FROM search_readers WHERE asset_id = document.id), 0) = 0
     ORDER BY is_copy, length(name), name, id
     LIMIT ${count})
    LIMIT ${count})`;
}
