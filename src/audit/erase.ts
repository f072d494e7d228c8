import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';

/** Empties the values in an asset's audit rows, which are also its events. Who did what, and when, stays. */
export function eraseAuditValues(tx: Transaction, assetId: string): void {
  tx.send(sql`SELECT erase_audit_values(${assetId})`);
}
