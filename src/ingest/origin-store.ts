import type { Content } from '../model/content.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';

export interface OriginRow {
  asset_id: string;
  origin: string;
  claim: Content;
}

export function loadOrigins(db: Queryable, assetIds: Sql): Promise<OriginRow[]> {
  return db.query(
    sql`
      SELECT asset_id, origin, claim FROM asset_origins
      WHERE asset_id = ANY (${assetIds})
      ORDER BY asset_id, origin`.prepared(),
  );
}

export function saveOrigins(tx: Transaction, orgId: string, rows: OriginRow[]): void {
  if (rows.length === 0) return;
  tx.send(
    sql`
      INSERT INTO asset_origins (org_id, asset_id, origin, claim)
      SELECT ${orgId}, asset_id, origin, claim
      FROM ${rowsOf(rows, { asset_id: 'uuid', origin: 'text', claim: 'json' })} AS given
      ON CONFLICT (asset_id, origin) DO UPDATE SET claim = excluded.claim`.prepared(),
  );
}

export function eraseOrigins(tx: Transaction, assetId: string): void {
  tx.send(sql`DELETE FROM asset_origins WHERE asset_id = ${assetId}`);
}
