import { type Sql, sql } from '../../../platform/database/sql.ts';
import { SAMPLE_ONE_IN } from '../../terms/sample.ts';
import type { Selection } from '../filters.ts';
import { estimatedRows } from '../row-count.ts';
import { documentsWith, sampleWith, selectedOf } from './matches.ts';
import { BY_STANDING, firstByStanding, JOIN_STANDING } from './standing.ts';
import type { Step } from './tiers.ts';

/**
 * There are two ways to the best matches: sort them all, or go through the assets from the best down and
 * keep those that match. For 10 hits among 100,000 assets, a word that is in 30,000 of them costs 30,000
 * rows the first way and about 33 the second. At 1,000 matches both cost the same.
 */

const SAMPLE_SIZE = estimatedRows('search_sample');

/** The number of matches from which going down the assets is the cheaper way. */
const breakEven = (count: number) =>
  sql`greatest(sqrt(${count}::float * ${SAMPLE_ONE_IN}::float * ${SAMPLE_SIZE}), ${count * 2}::float, 100)`;

/** How far to go down the assets. The matches may all stand low, and then they are sorted after all. */
export const budget = (count: number) => sql`(3 * ${breakEven(count)})::bigint`;

/**
 * About 80 documents from all over a large sample. The index lists every match before it gives the first,
 * so a look at these is the quicker way to know a word that a sixth of the assets have.
 */
const GLIMPSE = sql`search_sample TABLESAMPLE SYSTEM (
  CASE WHEN ${SAMPLE_SIZE} > 5000 THEN 100 * 80 / ${SAMPLE_SIZE} ELSE 0 END) REPEATABLE (1)`;
const COMMON_IN_GLIMPSE = sql`12`;

const hasMoreRowsThan = (rows: Sql, from: Sql) => sql`EXISTS (SELECT FROM ${from} OFFSET (${rows})::bigint)`;
const shareOfSample = (assets: Sql) => sql`${assets} / ${SAMPLE_ONE_IN}::float`;

/** A guess from the sample. A wrong one costs time, and changes no result. */
export const hasMoreMatchesThan = (matches: Sql, query: Sql) =>
  hasMoreRowsThan(shareOfSample(matches), sql`${sampleWith(query)} AS document`);

/** Whether going down the assets is likely to be the cheaper way. With `fewest`, it takes that many matches too. */
export function isCommon(selection: Selection, query: Sql, count: number, fewest = sql`0`): Sql {
  const needed = sql`greatest(${breakEven(count)}, ${fewest})`;
  const glimpsed = sql`(SELECT * FROM ${GLIMPSE} WHERE terms @@ ${query})`;
  return sql`(
    ${hasMoreRowsThan(COMMON_IN_GLIMPSE, selectedOf(selection, glimpsed))} OR
    ${hasMoreRowsThan(shareOfSample(needed), selectedOf(selection, sampleWith(query)))})`;
}

/** The first `count` matches, step by step. It stops at the step that fills the count. */
export function bestOfSteps(selection: Selection, steps: Step[], count: number): Sql {
  const [queries, excepts] = [steps.map(({ query }) => query), steps.map(({ except }) => except ?? null)];
  const isNew = sql`(terms @@ step.except) IS NOT TRUE`;
  return sql`
    SELECT hit.id
    FROM unnest(${queries}::tsquery[], ${excepts}::tsquery[]) AS step (query, "except"),
    LATERAL (
      WITH highest AS MATERIALIZED (
        SELECT document.id FROM ${selectedOf(selection, firstByStanding(selection.orgId, budget(count)))}
        WHERE ${isCommon(selection, sql`step.query`, count)} AND terms @@ step.query AND ${isNew}
        LIMIT ${count})
      SELECT id FROM highest WHERE (SELECT count(*) FROM highest) = ${count}
      UNION ALL
      (SELECT document.id FROM ${selectedOf(selection, documentsWith(sql`step.query`))} ${JOIN_STANDING}
       WHERE (SELECT count(*) FROM highest) < ${count} AND ${isNew}
       ORDER BY ${BY_STANDING}
       LIMIT ${count})) AS hit
    LIMIT ${count}`;
}
