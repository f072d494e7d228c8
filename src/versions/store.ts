import type { BreakingChange, ChangelogEntry } from '../model/schemas/version.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { AssetRow } from '../store/rows.ts';

export interface VersionRow extends AssetRow {
  changelog: ChangelogEntry[];
  breaking: BreakingChange[];
}

export function appendVersions(tx: Transaction, orgId: string, versions: VersionRow[]): void {
  if (versions.length === 0) return;
  const given = rowsOf(versions, {
    id: 'uuid',
    version: 'integer',
    updated_at: 'timestamptz',
    is_deleted: 'boolean',
    name: 'text',
    description: 'text',
    url: 'text',
    data: 'json',
    labels: 'json',
    owners: 'json',
    updated_by: 'json',
    changelog: 'json',
    breaking: 'jsonb',
  });
  tx.send(
    sql`
      INSERT INTO asset_versions (org_id, asset_id, version, updated_at, is_deleted, name, description, url,
                                  data, labels, owners, updated_by, changelog, breaking)
      SELECT ${orgId}, id, version, updated_at, is_deleted, name, description, url,
             data, labels, owners, updated_by, changelog, breaking
      FROM ${given} AS snapshot`.prepared(),
  );
}

export function eraseVersions(tx: Transaction, assetId: string): void {
  tx.send(sql`DELETE FROM asset_versions WHERE asset_id = ${assetId}`);
}
