import type { Queryable } from '../../../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../../../platform/database/sql.ts';
import { type Selection, selects } from '../filters.ts';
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
  const matches = candidatesFor(ranking, sql`${tiers.queries.at(-1)}::tsquery`);
  // With more matches than are ranked, the best may be among the others, so each tier gets its turn.
  const statement = ranking.boost
    ? rankAll(sql`(${matches})`, tiers, count)
    : sql`
        WITH found AS (${matches} LIMIT ${CANDIDATES + 1}),
             extent AS (SELECT count(*) <= ${CANDIDATES} AS is_whole FROM found)
        SELECT id FROM (${rankAll(sql`found`, tiers, count)}) AS hit WHERE (SELECT is_whole FROM extent)
        UNION ALL
        SELECT id FROM (${rankByTier(ranking, tiers, count)}) AS hit WHERE (SELECT NOT is_whole FROM extent)`;
  return (await db.query<{ id: string }>(preparedIfPlain(statement, ranking.selection))).map(({ id }) => id);
}

/** The first `count` of the assets that were found by a tag. Without a boost they come as they are found. */
export async function rankTagged(db: Queryable, { selection, boost }: Ranking, tagged: Sql, count: number) {
  const statement = sql`
    SELECT id FROM ${tagged} AS asset ${boost ? sql`ORDER BY ${boost} DESC NULLS LAST, id` : sql``} LIMIT ${count}`;
  return (await db.query<{ id: string }>(preparedIfPlain(statement, selection))).map(({ id }) => id);
}

function candidatesFor({ selection, boost = sql`0`, preference = sql`0` }: Ranking, query: Sql): Sql {
  return sql`
    SELECT document.id, document.name, terms, ${boost} AS boost, ${preference} AS preference
    FROM ${matching(selection, query)}`;
}

function rankAll(candidates: Sql, tiers: Tiers, count: number): Sql {
  return sql`
    SELECT id FROM ${candidates} AS candidate
    ORDER BY boost DESC NULLS LAST, ${tierOf(tiers.queries)}, ${withinTier(tiers)}
    LIMIT ${count}`;
}

/** Stops at the tier that fills the count, and reads no more of its matches than it ranks or returns. */
function rankByTier(ranking: Ranking, tiers: Tiers, count: number): Sql {
  const { queries } = tiers;
  return sql`
    SELECT hit.id
    FROM unnest(${queries}::tsquery[], ${[null, ...queries.slice(0, -1)]}::tsquery[]) AS turn (query, earlier),
    LATERAL (
      SELECT id
      FROM (${candidatesFor(ranking, sql`turn.query`)}
            WHERE (terms @@ turn.earlier) IS NOT TRUE
            LIMIT ${Math.max(CANDIDATES, count)}) AS candidate
      ORDER BY greatest(row_number() OVER (), ${CANDIDATES}), ${withinTier(tiers)}
      LIMIT ${count}) AS hit
    LIMIT ${count}`;
}

const withinTier = ({ partlyNamed }: Tiers) =>
  sql`preference DESC, terms @@ ${partlyNamed}::tsquery DESC, length(name), name, id`;

/** The position of the first query that a document satisfies, given that it satisfies the last. */
function tierOf([query, ...others]: string[]): Sql {
  if (others.length === 0) return sql`0::integer`;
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
