import type { AssetRow } from '../assets/rows.ts';
import type { Transaction } from '../platform/database/transaction.ts';

export interface IndexChange {
  /** Absent for a new asset. */
  before?: AssetRow;
  /** Absent for a purged one. */
  after?: AssetRow;
}

/** Brings the search terms in line with the assets, in their own transaction. */
export function indexAssets(_tx: Transaction, _orgId: string, _changes: IndexChange[]): void {}
