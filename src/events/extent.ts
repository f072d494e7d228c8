import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';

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
  const [extent] = await db.query<Extent>(sql`
    SELECT 0 AS horizon, min(id) AS oldest, coalesce(max(id), 0) AS head FROM audit_logs WHERE org_id = ${orgId}`);
  return extent as Extent;
}
