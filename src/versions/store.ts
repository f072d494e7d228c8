import type { BreakingChange, ChangelogEntry } from '../model/schemas/version.ts';
import { groupBy } from '../platform/collections.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { stringifyJson } from '../platform/json/text.ts';
import type { AssetRow } from '../store/rows.ts';

export interface VersionRow extends AssetRow {
  changelog: ChangelogEntry[];
  breaking: BreakingChange[];
}

/** Of repeated documents in one statement. */
const MAX_REPEATED_LENGTH = 4 * 2 ** 20;

/**
 * Versions of one asset share most of their memory, but each is stored whole. So 200 small edits of a
 * wide table are sent in several statements, of which few are in memory at a time.
 */
export function appendVersions(tx: Transaction, orgId: string, versions: VersionRow[]): void {
  let [some, length]: [VersionRow[], number] = [[], 0];
  for (const same of groupBy(versions, ({ id }) => id).values()) {
    const [first, last] = [same[0] as VersionRow, same.at(-1) as VersionRow];
    const each = first === last ? 0 : Math.max(lengthOf(first), lengthOf(last));
    for (const version of same) {
      some.push(version);
      length += each;
      if (length < MAX_REPEATED_LENGTH) continue;
      insertVersions(tx, orgId, some);
      [some, length] = [[], 0];
    }
  }
  if (some.length > 0) insertVersions(tx, orgId, some);
}

const lengthOf = ({ data, description, labels }: VersionRow) =>
  stringifyJson([data, description, labels]).length;

function insertVersions(tx: Transaction, orgId: string, versions: VersionRow[]): void {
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
