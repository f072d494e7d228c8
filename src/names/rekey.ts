import { hash } from 'node:crypto';
import type { Identity } from '../model/identity.ts';
import { NAMING_RULES } from '../model/names/normal-form.ts';
import { groupBy } from '../platform/collections.ts';
import type { Context } from '../platform/context.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { aliasKey } from './aliases.ts';
import { indexSpellings } from './spellings.ts';

/**
 * Runs when a server starts. If the naming rules are not those by which the stored keys were worked out, as
 * after an upgrade, it works out every key again. No asset changes, and a crash leaves nothing half-made.
 */
export async function bringKeysUpToDate({ db, settings }: Context): Promise<void> {
  const fingerprint = hash('sha256', NAMING_RULES);
  const aliases = settings.sources.namespace_aliases;
  await db.transaction(async (tx) => {
    // Servers that start together wait here, for as long as the first one needs.
    tx.send(sql`SET LOCAL statement_timeout = 0`);
    const [stored] = await tx.query<{ fingerprint: string }>(
      sql`SELECT fingerprint FROM naming_rules FOR UPDATE`,
    );
    if (stored?.fingerprint !== fingerprint) {
      await indexAllSpellings(tx);
      await rekeyAliases(tx);
    }
    tx.send(sql`UPDATE naming_rules SET fingerprint = ${fingerprint}, namespace_aliases = ${aliases}`);
  });
}

async function indexAllSpellings(tx: Transaction): Promise<void> {
  tx.send(sql`DELETE FROM urn_spellings`);
  const names = sql`
    SELECT org_id, urn, type, service FROM assets UNION ALL SELECT org_id, urn, type, service FROM lineage_nodes`;
  for await (const rows of inChunks<Identity & { org_id: string }>(tx, names)) {
    for (const [orgId, own] of groupBy(rows, (row) => row.org_id)) indexSpellings(tx, orgId, own);
  }
}

async function rekeyAliases(tx: Transaction): Promise<void> {
  const aliases = sql`SELECT asset_id, kind, origin, urn FROM asset_aliases`;
  for await (const rows of inChunks<Record<'asset_id' | 'kind' | 'origin' | 'urn', string>>(tx, aliases)) {
    const keyed = rows.map((row) => ({ ...row, key: aliasKey(row.urn) }));
    tx.send(sql`
      UPDATE asset_aliases AS alias SET key = given.key
      FROM ${rowsOf(keyed, { asset_id: 'uuid', kind: 'text', origin: 'text', urn: 'text', key: 'uuid' })} AS given
      WHERE (alias.asset_id, alias.kind, alias.origin, alias.urn) = (given.asset_id, given.kind, given.origin, given.urn)`);
  }
}

async function* inChunks<Row>(tx: Transaction, select: Sql): AsyncGenerator<Row[]> {
  tx.send(sql`DECLARE names NO SCROLL CURSOR FOR ${select}`);
  for (;;) {
    const rows = await tx.query<Row>(sql`FETCH 5000 FROM names`);
    if (rows.length === 0) break;
    yield rows;
  }
  tx.send(sql`CLOSE names`);
}
