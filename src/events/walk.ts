import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { actionsMatching } from './actions.ts';
import type { FeedEvent, Filter } from './schema.ts';

/** Rows that one walk looks at, so that a filter which matches nothing cannot read the whole journal. */
const MAX_SCANNED = 5000;
/** A walk ends with the event that takes it past this, so one event of any size still gets through. */
const MAX_BYTES = 4 * 2 ** 20;

export interface Walk {
  orgId: string;
  filter: Filter;
  size: number;
  direction: 'asc' | 'desc';
}

/**
 * Steps through the journal from just beyond `from`, and gives the events that match and the id it reached.
 * It goes a row at a time because LIMIT cannot stop at a number of bytes, nor count the rows it passes over.
 */
export async function walkJournal(db: Queryable, from: number, { orgId, filter, size, direction }: Walk) {
  const onward = direction === 'asc' ? sql`id > walk.id ORDER BY id` : sql`id < walk.id ORDER BY id DESC`;
  const rows = await db.query<FeedEvent & { is_match: boolean }>(sql`
    WITH RECURSIVE walk (id, is_match, scanned, matched, bytes) AS (
      SELECT ${from}::bigint, false, 0, 0, 0
      UNION ALL
      SELECT step.id, step.is_match, scanned + 1, matched + step.is_match::integer,
             bytes + CASE WHEN step.is_match THEN octet_length(step.data::text) ELSE 0 END
      FROM walk, LATERAL (
        SELECT id, data, (${matches(filter)}) IS TRUE AS is_match
        FROM audit_logs
        WHERE org_id = ${orgId} AND ${onward}
        LIMIT 1
      ) AS step
      WHERE scanned < ${MAX_SCANNED} AND matched < ${size} AND bytes < ${MAX_BYTES}
    )
    SELECT walk.id::text, is_match, event.*
    FROM walk
    LEFT JOIN LATERAL (
      SELECT action, "timestamp", actor, data, metadata ->> 'changeset' AS changeset FROM audit_logs
      WHERE is_match AND org_id = ${orgId} AND id = walk.id
      LIMIT 1
    ) AS event ON true
    WHERE is_match OR scanned = (SELECT max(scanned) FROM walk)
    ORDER BY scanned`);
  return {
    events: rows.flatMap(({ is_match, changeset, ...event }) =>
      is_match ? { ...event, ...(changeset && { changeset }) } : [],
    ),
    reached: Number(rows.at(-1)?.id),
  };
}

function matches({ actions, types, services, breaking }: Filter): Sql {
  return allOf([
    sql`action = ANY (${actionsMatching(actions)})`,
    // A discussion has a type too.
    types.length > 0 && sql`asset_id IS NOT NULL AND data ->> 'type' = ANY (${types})`,
    services.length > 0 && sql`data ->> 'service' = ANY (${services})`,
    breaking && sql`data -> 'breaking' <> '[]'`,
  ]);
}
