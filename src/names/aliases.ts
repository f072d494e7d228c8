import { withoutCredentials } from '../model/names/credentials.ts';
import { nameKey } from '../model/names/normal-form.ts';
import type { Alias } from '../model/schemas/names.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { giveWay } from '../platform/turns.ts';
import { storedKey } from './spellings.ts';

export interface NewAlias {
  assetId: string;
  urn: string;
  kind: Alias['kind'];
  origin?: string;
}

export const aliasKey = (urn: string) => storedKey(nameKey({ urn, type: '', service: '' }));

function tableOf(aliases: NewAlias[]) {
  const rows = aliases.map(({ assetId, kind, origin = '', urn }) => ({
    asset_id: assetId,
    kind,
    origin,
    urn: withoutCredentials(urn, 'urn'),
    key: aliasKey(urn),
  }));
  return rowsOf(rows, { asset_id: 'uuid', kind: 'text', origin: 'text', urn: 'text', key: 'uuid' });
}

/** Gives assets other names. One that another asset had, of the same kind and origin, is taken from it. */
export function addAliases(tx: Transaction, orgId: string, aliases: NewAlias[]): void {
  if (aliases.length === 0) return;
  tx.send(sql`
    WITH given AS ${tableOf(aliases)},
    taken AS (
      DELETE FROM asset_aliases WHERE ctid = ANY (ARRAY(
        SELECT old.ctid FROM given, LATERAL (
          SELECT ctid FROM asset_aliases
          WHERE key = given.key AND org_id = ${orgId} AND urn = given.urn AND kind = given.kind
            AND origin = given.origin AND asset_id <> given.asset_id
          OFFSET 0
        ) AS old)))
    INSERT INTO asset_aliases (asset_id, org_id, key, kind, origin, urn)
    SELECT asset_id, ${orgId}, key, kind, origin, urn FROM given
    ON CONFLICT DO NOTHING`);
}

export interface AliasList {
  assetId: string;
  origin: string;
  urns: string[];
}

/** Sets all the aliases that each origin gives an asset. Rows that stay are not written. */
export async function replaceAliases(tx: Transaction, orgId: string, lists: AliasList[]): Promise<void> {
  const rows = lists.map(({ assetId, origin, urns }) => ({
    asset_id: assetId,
    origin,
    kept: Object.fromEntries(urns.map((urn) => [urn, true])),
  }));
  tx.send(
    sql`
    DELETE FROM asset_aliases WHERE ctid = ANY (ARRAY(
      SELECT old.ctid FROM ${rowsOf(rows, { asset_id: 'uuid', origin: 'text', kept: 'jsonb' })} AS list, LATERAL (
        SELECT ctid FROM asset_aliases
        WHERE asset_id = list.asset_id AND kind = 'alias' AND origin = list.origin AND NOT list.kept ? urn
        OFFSET 0
      ) AS old))`.prepared(),
  );
  for (const { urns, ...owner } of lists) {
    addAliases(
      tx,
      orgId,
      urns.map((urn) => ({ ...owner, urn, kind: 'alias' })),
    );
    await giveWay();
  }
}

/** When two assets become one, it has the other names of both. */
export function moveAliases(tx: Transaction, fromId: string, toId: string): void {
  tx.send(sql`
    WITH moved AS (DELETE FROM asset_aliases WHERE asset_id = ${fromId} RETURNING *)
    INSERT INTO asset_aliases (asset_id, org_id, key, kind, origin, urn)
    SELECT ${toId}, org_id, key, kind, origin, urn FROM moved
    ON CONFLICT DO NOTHING`);
}

export const aliasesOf = (asset: { id: string; urn: string }) => sql`
  SELECT urn, kind, origin FROM asset_aliases WHERE asset_id = ${asset.id} AND urn <> ${asset.urn}
  ORDER BY kind, origin, urn`;
