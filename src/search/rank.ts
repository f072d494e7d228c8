import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { type Selection, selects } from './filters.ts';
import { matching, nameKey, preparedIfPlain } from './matches.ts';
import type { Tiers } from './tiers.ts';

/** How many matches are ranked against each other. The rest of a tier follow in the order they are found. */
export const CANDIDATES = 100;

export interface Ranking {
  selection: Selection;
  /** Comes ahead of relevance, highest first. Every match must be read for it. */
  boost?: Sql;
  /** Decides within a tier, highest first. */
  preference?: Sql;
}

/** The ids of the first `count` matches. A greater count only adds to the end, so pages fit together. */
export async function rankMatches(db: Queryable, ranking: Ranking, tiers: Tiers, count: number) {
  const rank = (queries: string[]) =>
    db.query<{ id: string; has_more: boolean }>(
      preparedIfPlain(rankEach(queries, ranking, tiers, count), ranking.selection),
    );
  let hits = await rank(tiers.queries.slice(-1));
  // With more matches than were ranked, the best may be among the others, so each tier gets its turn.
  if (hits[0]?.has_more) hits = await rank(tiers.queries);
  return hits.map(({ id }) => id);
}

/** Stops at the query that fills the count, and reads no more of its matches than it ranks or returns. */
function rankEach(queries: string[], ranking: Ranking, tiers: Tiers, count: number): Sql {
  const { selection, boost, preference } = ranking;
  const candidates = boost ? Number.MAX_SAFE_INTEGER : CANDIDATES;
  return sql`
    SELECT hit.id, hit.has_more
    FROM unnest(${queries}::tsquery[], ${[null, ...queries.slice(0, -1)]}::tsquery[]) AS turn (query, earlier),
    LATERAL (
      SELECT id, count(*) OVER () > ${candidates} AS has_more
      FROM (
        SELECT document.id, document.name, ${tierOf(tiers.queries)} AS tier,
               terms @@ ${tiers.partlyNamed}::tsquery AS is_partly_named,
               ${boost ?? sql`0`} AS boost, ${preference ?? sql`0`} AS preference
        FROM ${matching(selection, sql`turn.query`)}
        WHERE (terms @@ turn.earlier) IS NOT TRUE
        LIMIT ${Math.max(candidates + 1, count)}) AS candidate
      ORDER BY greatest(row_number() OVER (), ${candidates}), boost DESC NULLS LAST, tier,
               preference DESC, is_partly_named DESC, length(name), name, id
      LIMIT ${count}) AS hit
    LIMIT ${count}`;
}

/** The position of the first query that a document satisfies, given that it satisfies the last. */
function tierOf([query, ...others]: string[]): Sql {
  if (others.length === 0) return sql`0`;
  return sql`CASE WHEN terms @@ ${query}::tsquery THEN 0 ELSE 1 + ${tierOf(others)} END`;
}

/** The ids of the assets that have `text` as their URN or, in any letter case, as their name. */
export async function findExact(db: Queryable, ranking: Ranking, text: string, count: number) {
  const { selection, boost = sql`NULL::integer` } = ranking;
  const sameName = sql`asset.org_id = ${selection.orgId} AND ${nameKey(sql`asset.name`)} = ${nameKey(sql`${text}`)}`;
  const isListed = selection.isDeleted ? sql`asset.is_deleted` : sql`NOT asset.is_deleted`;
  // Each branch has the conditions of one index and no others, so that no plan can go astray.
  const statement = sql`
    SELECT id
    FROM ((SELECT * FROM assets AS asset WHERE ${sameName} AND ${isListed} ORDER BY id OFFSET 0)
          UNION ALL
          (SELECT * FROM assets WHERE urn = ${text} AND lower(name) <> lower(${text}) OFFSET 0)) AS asset
    WHERE ${allOf([...selects(selection), sql`(urn = ${text} OR lower(name) = lower(${text}))`])}
    ORDER BY ${boost} DESC NULLS LAST, urn = ${text} DESC, name = ${text} DESC, urn, id
    LIMIT ${count}`;
  return (await db.query<{ id: string }>(preparedIfPlain(statement, selection))).map(({ id }) => id);
}
