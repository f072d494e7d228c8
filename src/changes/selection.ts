import type { Queryable } from '../platform/database/connection.ts';
import { foldingCase } from '../platform/database/letter-case.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { invalid, notFound, quote } from '../platform/errors.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';

/** Which writes a request is about. */
export interface Selection {
  changeset?: string;
  actor?: string;
  origin?: string;
  from?: Timestamp;
  to?: Timestamp;
}

/*
 * These are conditions on the columns of `asset_writes`. A read with `as_of` sees the writes of its very
 * moment, so the writes that lead from one such read to another are those after `from` and up to `to`.
 */

export const isInPeriod = ({ from, to }: Selection): Sql =>
  allOf([from && sql`at > ${from}`, to && sql`at <= ${to}`]);

export function isByWriter({ changeset, actor, origin }: Selection): Sql {
  return allOf([
    changeset && sql`changeset = ${changeset}`,
    actor && isActor(actor),
    origin && sql`(origin = ${origin} OR starts_with(origin, ${`${origin}:`}))`,
  ]);
}

function isActor(actor: string): Sql {
  const folded = foldingCase(actor);
  return sql`${folded(sql`actor`)} = ${folded(sql`${actor}`)}`;
}

export async function checkSelection(db: Queryable, orgId: string, selection: Selection): Promise<void> {
  const { changeset, from, to } = selection;
  if (from && to && compareTimestamps(from, to) > 0) throw invalid('from', `is after to (${to}); swap them`);
  if (!changeset) return;
  const [found] = await db.query(sql`SELECT FROM changesets WHERE id = ${changeset} AND org_id = ${orgId}`);
  if (found) return;
  throw notFound(
    `no changeset has the name ${quote(changeset)}; one that changed nothing is not kept, and GET /changesets lists the rest`,
  );
}

/** What `to` means where it is left out. */
export async function timeNow(db: Queryable): Promise<Timestamp> {
  const [clock] = await db.query<{ now: Timestamp }>(sql`SELECT clock_timestamp() AS now`);
  return clock?.now as Timestamp;
}
