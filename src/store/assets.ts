import type { Identity } from '../model/identity.ts';
import type { ChangelogEntry, Path } from '../model/schemas/version.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Json } from '../platform/json/values.ts';
import type { Timestamp } from '../platform/time.ts';
import type { AssetRow } from './rows.ts';

/*
 * These statements are planned once per connection, perhaps while the table is empty. They find rows
 * only by LATERAL, ANY and ON CONFLICT, which leave the planner no join order to get wrong.
 */

/**
 * What requests without an origin have spoken for since an origin last did: some values, as a person's edit
 * does; the asset itself, by sending its name; or that and all its columns.
 */
export const HAND_EDITS = ['values', 'asset', 'columns'] as const;
export type HandEdit = (typeof HAND_EDITS)[number];

/** The descriptions, tags and pinned values of a column that has gone, kept for its return. */
export interface DroppedColumn {
  /** Its name, after those of the columns that hold it. */
  names: string[];
  values: { path: Path; value: Json; isPinned: boolean }[];
  /** A request without an origin dropped it, so no statement need have its values. */
  isByHand: boolean;
}

export interface StoredAsset extends AssetRow {
  hand_edit: HandEdit | null;
  dropped_columns: DroppedColumn[];
  digest: string | null;
  /** Leads from this content back to the newest version's. */
  drift: ChangelogEntry[];
  /** What was last imported, if it came from another catalog. */
  imported?: { version: number; digest: string } | null;
}

/** `ordinal` counts the wanted assets from 1. One that has the wanted digest comes without its document. */
export type FoundAsset = { ordinal: number } & (
  | ({ has_digest: false } & StoredAsset)
  | { has_digest: true; id: string; version: number }
);

export type WantedAsset = Identity & { digest?: string };

const tableOf = (wanted: WantedAsset[]) =>
  rowsOf(wanted, { urn: 'text', type: 'text', service: 'text', digest: 'text' });

const isWanted = (orgId: string) =>
  sql`urn = wanted.urn AND type = wanted.type AND service = wanted.service AND org_id = ${orgId}`;

/** An array of the ids of the assets that `loadAssets` gives with their documents. */
export function idsToChange(orgId: string, wanted: WantedAsset[]): Sql {
  return sql`ARRAY(
    SELECT asset.id FROM ${tableOf(wanted)} AS wanted,
    LATERAL (SELECT id, digest FROM assets WHERE ${isWanted(orgId)} LIMIT 1) AS asset
    WHERE (asset.digest = wanted.digest) IS NOT TRUE)`;
}

/** Reads the assets that exist. With `lock`, it locks them in the order given. */
export function loadAssets(
  tx: Transaction,
  orgId: string,
  wanted: WantedAsset[],
  { lock }: { lock: boolean },
): Promise<FoundAsset[]> {
  return tx.query(
    sql`
      SELECT wanted.ordinal, asset.id, asset.version, document.urn IS NULL AS has_digest, document.*
      FROM ${tableOf(wanted)} AS wanted
      CROSS JOIN LATERAL (
        SELECT * FROM assets WHERE ${isWanted(orgId)} LIMIT 1 ${lock ? sql`FOR NO KEY UPDATE` : sql``}
      ) AS asset
      LEFT JOIN LATERAL (
        SELECT asset.urn, asset.type, asset.service, asset.name, asset.description, asset.url, asset.data,
               asset.labels, asset.owners, asset.is_deleted, asset.updated_by, asset.created_at,
               asset.updated_at, asset.refreshed_at, asset.pins, asset.drift, asset.digest,
               asset.hand_edit, asset.dropped_columns, asset.imported
        WHERE (asset.digest = wanted.digest) IS NOT TRUE
      ) AS document ON true`.prepared(),
  );
}

/** Inserts or overwrites. Losing a race to create an asset violates `assets_identity`. */
export function saveAssets(tx: Transaction, orgId: string, assets: StoredAsset[]): void {
  if (assets.length === 0) return;
  const given = rowsOf(assets, {
    id: 'uuid',
    urn: 'text',
    type: 'text',
    service: 'text',
    created_at: 'timestamptz',
    updated_at: 'timestamptz',
    refreshed_at: 'timestamptz',
    version: 'integer',
    is_deleted: 'boolean',
    digest: 'text',
    name: 'text',
    description: 'text',
    url: 'text',
    data: 'jsonb',
    labels: 'jsonb',
    owners: 'jsonb',
    updated_by: 'jsonb',
    pins: 'jsonb',
    drift: 'jsonb',
    hand_edit: 'text',
    dropped_columns: 'jsonb',
    imported: 'jsonb',
  });
  tx.send(
    sql`
      INSERT INTO assets (org_id, id, urn, type, service, created_at, updated_at, refreshed_at, version,
                          is_deleted, digest, name, description, url, data, labels, owners, updated_by, pins, drift,
                          hand_edit, dropped_columns, imported)
      SELECT ${orgId}, id, urn, type, service, created_at, updated_at, refreshed_at, version,
             is_deleted, digest, name, description, url, data, labels, owners, updated_by, pins, drift,
             hand_edit, dropped_columns, imported
      FROM ${given} AS asset
      ON CONFLICT (id) DO UPDATE SET
        urn = excluded.urn, type = excluded.type, service = excluded.service,
        updated_at = excluded.updated_at, refreshed_at = excluded.refreshed_at, version = excluded.version,
        is_deleted = excluded.is_deleted, digest = excluded.digest, name = excluded.name,
        description = excluded.description, url = excluded.url, data = excluded.data,
        labels = excluded.labels, owners = excluded.owners, updated_by = excluded.updated_by,
        pins = excluded.pins, drift = excluded.drift, hand_edit = excluded.hand_edit,
        dropped_columns = excluded.dropped_columns, imported = excluded.imported`.prepared(),
  );
}

export interface Refresh {
  id: string;
  refreshed_at: Timestamp;
  digest: string | null;
}

/** Notes that assets were sent again. It changes no indexed column, so no index is written. */
export function refreshAssets(tx: Transaction, refreshes: Refresh[]): void {
  if (refreshes.length === 0) return;
  const byId = Object.fromEntries(
    refreshes.map(({ id, refreshed_at, digest }) => [id, [refreshed_at, digest]]),
  );
  tx.send(
    sql`
      UPDATE assets
      SET (refreshed_at, digest) = (
        SELECT greatest(refreshed_at, (given ->> 0)::timestamptz), given ->> 1
        FROM jsonb_extract_path(${JSON.stringify(byId)}, id::text) AS given)
      WHERE id = ANY (${Object.keys(byId)})`.prepared(),
  );
}

/** Tags, probes and stars go with it, by their foreign keys. */
export function eraseAsset(tx: Transaction, id: string): void {
  tx.send(sql`DELETE FROM assets WHERE id = ${id}`);
}
