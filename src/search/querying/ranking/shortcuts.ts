import { type Sql, sql } from '../../../platform/database/sql.ts';
import { SAMPLE_ONE_IN } from '../../terms/sample.ts';
import type { Selection } from '../filters.ts';
import { documentsWith, sampleWith, selectedOf } from './matches.ts';
import { BY_STANDING, documentOf, firstByStanding, JOIN_STANDING } from './standing.ts';
import type { Step } from './tiers.ts';

/**
 * There are two ways to the best matches: sort them all, or go through the assets from the best down and
 * keep those that match. For 10 hits among 100,000 assets, a word that is in 30,000 of them costs 30,000
 * rows the first way and about 33 the second. At 1,000 matches both cost the same.
 */

const SAMPLE_SIZE = sql`(SELECT greatest(reltuples, 0) FROM pg_class WHERE oid = 'search_sample'::regclass)`;

/** The number of matches from which going down the assets is the cheaper way. */
const breakEven = (count: number) =>
  sql`greatest(sqrt(${count}::float * ${SAMPLE_ONE_IN}::float * ${SAMPLE_SIZE}), ${count * 2}::float, 100)`;

/** How far to go down the assets. The matches may all stand low, and then they are sorted after all. */
const budget = (count: number) => sql`(3 * ${breakEven(count)})::bigint`;

/**
 * About 80 documents from all over a large sample. The index lists every match before it gives the first,
 * so a look at these is the quicker way to know a word that most assets have.
 */
const GLIMPSE = sql`search_sample TABLESAMPLE SYSTEM (
  CASE WHEN ${SAMPLE_SIZE} > 5000 THEN 100 * 80 / ${SAMPLE_SIZE} ELSE 0 END) REPEATABLE (1)`;
const COMMON_IN_GLIMPSE = 12;

/** A guess from the sample. A wrong one costs time, and changes no result. */
export function isCommon(selection: Selection, query: Sql, count: number): Sql {
  const hasMoreThan = (matches: Sql, documents: Sql) =>
    sql`EXISTS (SELECT FROM ${selectedOf(selection, documents)} OFFSET ${matches})`;
  return sql`(
    ${hasMoreThan(sql`${COMMON_IN_GLIMPSE}`, sql`(SELECT * FROM ${GLIMPSE} WHERE terms @@ ${query})`)} OR
    ${hasMoreThan(sql`(${breakEven(count)} / ${SAMPLE_ONE_IN}::float)::bigint`, sampleWith(query))})`;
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

/** The `count` most read matches, with ties in the given order. Fewer rows mean that they were not found this way. */
export function byReaders(selection: Selection, query: Sql, ties: Sql, count: number): Sql {
  const matchesAmong = (read: Sql) => {
    const documents = sql`(
      SELECT readers, document.* FROM (${read}) AS read, LATERAL ${documentOf(sql`read.asset_id`)} AS document
      WHERE terms @@ ${query})`;
    return selectedOf(selection, documents);
  };
  const mostRead = sql`SELECT * FROM search_readers WHERE org_id = ${selection.orgId}`;
  const leastNeeded = sql`
    SELECT readers FROM ${matchesAmong(sql`${mostRead} ORDER BY readers DESC LIMIT ${budget(count)}`)}
    LIMIT 1 OFFSET ${count - 1}`;
  return sql`
    SELECT document.id FROM ${matchesAmong(sql`${mostRead} AND readers >= (${leastNeeded})`)} ${JOIN_STANDING}
    ORDER BY readers DESC, ${ties}
    LIMIT ${count}`;
}
