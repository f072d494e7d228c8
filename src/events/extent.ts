import type { Queryable } from '../platform/database/connection.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

/** The part of an organization's journal that exists. */
export interface Extent {
  /** Retention has erased the rows up to this id. */
  horizon: number;
  /** The lowest id that is kept, if any is. */
  oldest: number | null;
  /** The newest id. Every row that commits later gets a higher one. */
  head: number;
}

export async function readExtent(db: Queryable, orgId: string): Promise<Extent> {
  const [extent] = await db.query<Extent>(extentOf(sql`${orgId}::uuid`));
  return extent as Extent;
}

/** A query for the `Extent` of the organization whose id is the given expression. */
export function extentOf(orgId: Sql): Sql {
  return sql`
    SELECT horizon, oldest, greatest(newest, horizon) AS head
    FROM (SELECT min(id) AS oldest, max(id) AS newest FROM audit_logs WHERE org_id = ${orgId}) AS kept,
         (SELECT coalesce(max(pruned_through), 0) AS horizon FROM audit_horizons WHERE org_id = ${orgId}) AS erased`;
}
