import type { Queryable } from '../../../platform/database/connection.ts';
import { type Sql, sql } from '../../../platform/database/sql.ts';
import type { Selection } from '../filters.ts';
import { preparedIfPlain, selectedOf } from './matches.ts';
import { budget } from './shortcuts.ts';
import { documentOf, JOIN_STANDING } from './standing.ts';

interface Wanted {
  selection: Selection;
  /** A tsquery. */
  query: Sql;
  /** As in `Boost`. */
  stored: Sql;
  /** An ORDER BY for matches with equal values. */
  ties: Sql;
  count: number;
}

/** Enough for a word that a tenth of the assets have. */
const FIRST_TRY = 16;

/**
 * The ids of the `count` matches with the highest stored values, found by going down those values. There are
 * fewer if no other match has a value, and it gives up if the matches lie too far down.
 */
export async function findHighest(db: Queryable, wanted: Wanted): Promise<string[] | undefined> {
  const { selection, count } = wanted;
  for (const depth of [sql`${count * FIRST_TRY}::bigint`, budget(count)]) {
    const statement = preparedIfPlain(matchesAmongHighest(wanted, depth), selection);
    const [found] = await db.query<{ ids: string[]; is_all: boolean }>(statement);
    if (found?.is_all || found?.ids.length === count) return found.ids;
  }
  return undefined;
}

function matchesAmongHighest({ selection, query, stored, ties, count }: Wanted, depth: Sql): Sql {
  // The list may end among the assets with its lowest value, and then none of those counts.
  const whole = sql`
    SELECT * FROM highest WHERE (SELECT is_all FROM extent) OR value > (SELECT lowest FROM extent)
    ORDER BY value DESC`;
  const documents = sql`(
    SELECT value, document.* FROM (${whole}) AS whole, LATERAL ${documentOf(sql`asset_id`)} AS document
    WHERE terms @@ ${query})`;
  return sql`
    WITH highest AS MATERIALIZED (
      SELECT asset_id, value FROM ${stored} AS stored WHERE org_id = ${selection.orgId}
      ORDER BY value DESC
      LIMIT ${depth}
    ), extent AS (
      SELECT count(*) < ${depth} AS is_all, min(value) AS lowest FROM highest
    ), best AS (
      SELECT document.* FROM ${selectedOf(selection, documents)}
      ORDER BY value DESC
      FETCH FIRST (${count}::bigint) ROWS WITH TIES
    )
    SELECT is_all, ARRAY(
      SELECT document.id FROM best AS document ${JOIN_STANDING} ORDER BY value DESC, ${ties} LIMIT ${count}
    )::text[] AS ids
    FROM extent`;
}
