import { hash } from 'node:crypto';
import type { Identity } from '../model/identity.ts';
import { nameKey } from '../model/names/normal-form.ts';
import { compareText } from '../platform/collections.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';

/** A key as it is stored. A hash, because a key and a URN would not fit in one index entry. */
export const storedKey = (key: string) => hash('sha256', key).slice(0, 32);

/** Lets other spellings find these names. Most URNs are their own key, and need no row and no statement. */
export function indexSpellings(tx: Transaction, orgId: string, names: Identity[]): void {
  const rows = names.flatMap((name) => {
    const key = nameKey(name);
    return key === name.urn ? [] : { key: storedKey(key), urn: name.urn };
  });
  if (rows.length === 0) return;
  // In a fixed order, so that two writers cannot wait for each other.
  rows.sort((a, b) => compareText(a.urn, b.urn));
  tx.send(
    sql`
      INSERT INTO urn_spellings (key, org_id, urn)
      SELECT key, ${orgId}, urn FROM ${rowsOf(rows, { key: 'uuid', urn: 'text' })} AS spelling
      ON CONFLICT DO NOTHING`.prepared(),
  );
}

/** For a purge. The row stays while another asset or a node has the URN. */
export function eraseSpelling(tx: Transaction, orgId: string, name: Identity): void {
  const { urn } = name;
  tx.send(sql`
    DELETE FROM urn_spellings
    WHERE key = ${storedKey(nameKey(name))} AND org_id = ${orgId} AND urn = ${urn}
      AND (SELECT true FROM assets WHERE urn = ${urn} AND org_id = ${orgId} LIMIT 1) IS NULL
      AND (SELECT true FROM lineage_nodes WHERE urn = ${urn} AND org_id = ${orgId} LIMIT 1) IS NULL`);
}
