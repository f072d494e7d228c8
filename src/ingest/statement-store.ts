import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';
import type { StoredStatement } from './statements/released.ts';

export interface StatementRow {
  asset_id: string;
  origin: string;
  statement: StoredStatement;
}

/** Without a statement, the origin's is withdrawn. */
export type StatementWrite = Omit<StatementRow, 'statement'> & {
  statement?: StoredStatement;
  spoke_at: Timestamp;
};

export function loadStatements(db: Queryable, assetIds: Sql | string[]): Promise<StatementRow[]> {
  return db.query(
    sql`
      SELECT asset_id, origin, statement FROM asset_statements
      WHERE asset_id = ANY (${assetIds})
      ORDER BY asset_id, origin`.prepared(),
  );
}

export function saveStatements(tx: Transaction, orgId: string, writes: StatementWrite[]): void {
  const [saved, withdrawn] = [writes.filter((row) => row.statement), writes.filter((row) => !row.statement)];
  if (saved.length > 0) {
    const given = rowsOf(saved, {
      asset_id: 'uuid',
      origin: 'text',
      spoke_at: 'timestamptz',
      statement: 'json',
    });
    tx.send(
      sql`
        INSERT INTO asset_statements (org_id, asset_id, origin, spoke_at, statement)
        SELECT ${orgId}, asset_id, origin, spoke_at, statement FROM ${given} AS given
        ON CONFLICT (asset_id, origin) DO UPDATE
        SET spoke_at = excluded.spoke_at, statement = excluded.statement`.prepared(),
    );
  }
  if (withdrawn.length > 0) {
    tx.send(sql`
      DELETE FROM asset_statements
      WHERE asset_id = ANY (${withdrawn.map((row) => row.asset_id)})
        AND asset_id || origin = ANY (${withdrawn.map((row) => row.asset_id + row.origin)})`);
  }
}

export function eraseStatements(tx: Transaction, assetId: string): void {
  tx.send(sql`DELETE FROM asset_statements WHERE asset_id = ${assetId}`);
}
