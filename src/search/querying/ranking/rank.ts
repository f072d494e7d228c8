import type { Queryable } from '../../../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../../../platform/database/sql.ts';
import { type Selection, selects } from '../filters.ts';
import { estimatedRows } from '../row-count.ts';
import type { Boost } from './boost.ts';
import { findHighest } from './highest.ts';
import { matching, nameKey, preparedIfPlain } from './matches.ts';
import { bestOfSteps, isCommon } from './shortcuts.ts';
import { BY_STANDING, documentOf, JOIN_STANDING } from './standing.ts';
import type { Tiers } from './tiers.ts';

export interface Ranking {
  selection: Selection;
  boost?: Boost;
  /** A condition on `asset`. Those that meet it come first, after any boost. */
  preference?: Sql;
}

/**
 * The ids of the first `count` matches. They are the ones that sorting every match would give, whichever
 * way they are found, so pages fit together.
 */
export async function rankMatches(
  db: Queryable,
  ranking: Ranking,
  tiers: Tiers,
  count: number,
): Promise<string[]> {
  const { selection, boost, preference } = ranking;
  if (boost?.kind === 'pair')
    return rankInTwoParts(db, { selection, preference }, sql`${boost.value} = 1`, tiers, count);
  if (preference && !boost) return rankInTwoParts(db, { selection }, preference, tiers, count);

  const read = (statement: Sql) => readIds(db, ranking, statement);
  const sorted = sortAll(ranking, tiers, count);
  if (boost && (!boost.stored || preference)) return read(sorted);

  // Numbers are in no index. Reading them all costs as much as looking up a tenth of them.
  const fewest = boost?.kind === 'number' ? sql`${estimatedRows('search_numbers')} / 10` : undefined;
  // One statement is enough for a text that few assets match, as most texts are.
  const [few] = await db.query<{ ids: string[] | null }>(
    preparedIfPlain(
      sql`SELECT CASE WHEN NOT ${isCommon(selection, loosest(tiers), count, fewest)} THEN ARRAY(${sorted})::text[] END AS ids`,
      selection,
    ),
  );
  if (few?.ids) return few.ids;
  const withoutBoost = () => read(bestOfSteps(selection, tiers.steps, count));
  if (!boost?.stored) return withoutBoost();

  const wanted = { selection, query: loosest(tiers), stored: boost.stored, ties: byRelevance(tiers), count };
  const ids = await findHighest(db, wanted);
  if (!ids) return read(sorted);
  return ids.length === count ? ids : [...new Set([...ids, ...(await withoutBoost())])].slice(0, count);
}

/** The matches that meet a condition, and then the others if those are too few. */
async function rankInTwoParts(db: Queryable, ranking: Ranking, condition: Sql, tiers: Tiers, count: number) {
  const rankWhere = (met: Sql, wanted: number) => {
    const selection = { ...ranking.selection, conditions: [...ranking.selection.conditions, met] };
    return rankMatches(db, { ...ranking, selection }, tiers, wanted);
  };
  const first = await rankWhere(condition, count);
  if (first.length === count) return first;
  return [...first, ...(await rankWhere(sql`(${condition}) IS NOT TRUE`, count - first.length))];
}

function sortAll({ selection, boost, preference }: Ranking, tiers: Tiers, count: number): Sql {
  return sql`
    SELECT document.id FROM ${matching(selection, loosest(tiers))} ${JOIN_STANDING}
    ORDER BY ${byBoost(boost)} ${preference ? sql`${preference} DESC,` : sql``} ${byRelevance(tiers)}
    LIMIT ${count}`;
}

const loosest = ({ queries }: Tiers) => sql`${queries.at(-1)}::tsquery`;

/** The start of an ORDER BY. */
export const byBoost = (boost?: Boost) => (boost ? sql`${boost.value} DESC NULLS LAST,` : sql``);

const byRelevance = ({ queries, partlyNamed }: Tiers) =>
  sql`${tierOf(queries)}, terms @@ ${partlyNamed}::tsquery DESC, ${BY_STANDING}`;

/** The position of the first query that a document satisfies, given that it satisfies the last. */
function tierOf([query, ...others]: string[]): Sql {
  if (others.length === 0) return sql`0::integer`;
  return sql`CASE WHEN terms @@ ${query}::tsquery THEN 0 ELSE 1 + ${tierOf(others)} END`;
}

/** The first `count` of the assets that were found by a tag. */
export function rankTagged(db: Queryable, ranking: Ranking, tagged: Sql, count: number) {
  const statement = sql`
    SELECT asset.id FROM ${tagged} AS asset, LATERAL ${documentOf(sql`asset.id`)} AS document ${JOIN_STANDING}
    ORDER BY ${byBoost(ranking.boost)} ${BY_STANDING}
    LIMIT ${count}`;
  return readIds(db, ranking, statement);
}

/** The ids of the assets that have `text` as their URN or, in any letter case, as their name. */
export function findExact(db: Queryable, ranking: Ranking, text: string, count: number) {
  const { selection, boost } = ranking;
  const sameName = sql`asset.org_id = ${selection.orgId} AND ${nameKey(sql`asset.name`)} = ${nameKey(sql`${text}`)}`;
  const isListed = selection.isDeleted ? sql`asset.is_deleted` : sql`NOT asset.is_deleted`;
  // Each branch has the conditions of one index and no others, so that no plan can go astray.
  const statement = sql`
    SELECT asset.id
    FROM ((SELECT * FROM assets AS asset WHERE ${sameName} AND ${isListed} ORDER BY id OFFSET 0)
          UNION ALL
          (SELECT * FROM assets WHERE urn = ${text} AND lower(name) <> lower(${text}) OFFSET 0)) AS asset
    LEFT JOIN LATERAL ${documentOf(sql`asset.id`)} AS document ON true ${JOIN_STANDING}
    WHERE ${allOf([...selects(selection), sql`(urn = ${text} OR lower(asset.name) = lower(${text}))`])}
    ORDER BY ${byBoost(boost)} urn = ${text} DESC, read.credit DESC NULLS LAST, document.is_copy,
             asset.name = ${text} DESC, urn, asset.id
    LIMIT ${count}`;
  return readIds(db, ranking, statement);
}

async function readIds(db: Queryable, { selection }: Ranking, statement: Sql): Promise<string[]> {
  return (await db.query<{ id: string }>(preparedIfPlain(statement, selection))).map(({ id }) => id);
}
