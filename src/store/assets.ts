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

/** By origin, of the requests that are known to change nothing if they are sent again. */
export type Digests = Record<string, string>;

export interface StoredAsset extends AssetRow {
  hand_edit: HandEdit | null;
  dropped_columns: DroppedColumn[];
  digests: Digests;
  /**
   * A change under `assets.ignored_paths`, such as a row count, is stored without a version. This changelog takes
   * those back, and so gives the newest version. Servers of release 0.1.0 read the column by this name.
   */
  drift: ChangelogEntry[];
  /** What was last imported, if it came from another catalog. */
  imported?: { version: number; digest: string } | null;
}

/** All that is read of an asset whose every change is a known repeat. */
export type RepeatedAsset = Pick<StoredAsset, 'id' | 'version' | 'refreshed_at'>;

/** `ordinal` counts the wanted assets from 1. */
export type FoundAsset = { ordinal: number } & (
  | ({ is_repeat: false } & StoredAsset)
  | ({ is_repeat: true } & RepeatedAsset)
);

/** An asset that has all these digests comes without its document. */
export type WantedAsset = Identity & { digests?: Digests };

const tableOf = (wanted: WantedAsset[]) =>
  rowsOf(wanted, { urn: 'text', type: 'text', service: 'text', digests: 'jsonb' });

const isWanted = (orgId: string) =>
  sql`urn = wanted.urn AND type = wanted.type AND service = wanted.service AND org_id = ${orgId}`;

const IS_REPEAT = sql`((asset.digests @> wanted.digests) IS TRUE)`;

/** A subquery with `id` and `is_repeat`, as `loadAssets` gives them. */
export function wantedIds(orgId: string, wanted: WantedAsset[]): Sql {
  return sql`(
    SELECT asset.id, ${IS_REPEAT} AS is_repeat FROM ${tableOf(wanted)} AS wanted,
    LATERAL (SELECT id, digests FROM assets WHERE ${isWanted(orgId)} LIMIT 1) AS asset)`;
}

/** An array of the ids of the assets that `loadAssets` gives with their documents. */
export const idsToChange = (orgId: string, wanted: WantedAsset[]) =>
  sql`ARRAY(SELECT id FROM ${wantedIds(orgId, wanted)} AS found WHERE NOT is_repeat)`;

/** Reads the assets that exist. With `lock`, it locks them in the order given. */
export function loadAssets(
  tx: Transaction,
  orgId: string,
  wanted: WantedAsset[],
  { lock }: { lock: boolean },
): Promise<FoundAsset[]> {
  return tx.query(
    sql`
      SELECT wanted.ordinal, asset.id, asset.version, asset.refreshed_at, ${IS_REPEAT} AS is_repeat, document.*
      FROM ${tableOf(wanted)} AS wanted
      CROSS JOIN LATERAL (
        SELECT * FROM assets WHERE ${isWanted(orgId)} LIMIT 1 ${lock ? sql`FOR NO KEY UPDATE` : sql``}
      ) AS asset
      LEFT JOIN LATERAL (
        SELECT asset.urn, asset.type, asset.service, asset.name, asset.description, asset.url, asset.data,
               asset.labels, asset.owners, asset.is_deleted, asset.updated_by, asset.created_at,
               asset.updated_at, asset.pins, asset.drift, asset.digests,
               asset.hand_edit, asset.dropped_columns, asset.imported
        WHERE NOT ${IS_REPEAT}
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
    digests: 'jsonb',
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
                          is_deleted, digests, name, description, url, data, labels, owners, updated_by, pins, drift,
                          hand_edit, dropped_columns, imported)
      SELECT ${orgId}, id, urn, type, service, created_at, updated_at, refreshed_at, version,
             is_deleted, digests, name, description, url, data, labels, owners, updated_by, pins, drift,
             hand_edit, dropped_columns, imported
      FROM ${given} AS asset
      ON CONFLICT (id) DO UPDATE SET
        urn = excluded.urn, type = excluded.type, service = excluded.service,
        updated_at = excluded.updated_at, refreshed_at = excluded.refreshed_at, version = excluded.version,
        is_deleted = excluded.is_deleted, digests = excluded.digests, name = excluded.name,
        description = excluded.description, url = excluded.url, data = excluded.data,
        labels = excluded.labels, owners = excluded.owners, updated_by = excluded.updated_by,
        pins = excluded.pins, drift = excluded.drift, hand_edit = excluded.hand_edit,
        dropped_columns = excluded.dropped_columns, imported = excluded.imported`.prepared(),
  );
}

export interface Refresh {
  id: string;
  refreshed_at: Timestamp;
  /** Absent if they stay as they are. */
  digests?: Digests;
}

/** Notes that assets were sent again. It changes no indexed column, so no index is written. */
export function refreshAssets(tx: Transaction, refreshes: Refresh[]): void {
  if (refreshes.length === 0) return;
  const byId = Object.fromEntries(
    refreshes.map(({ id, refreshed_at, digests }) => [id, { refreshed_at, digests }]),
  );
  tx.send(
    sql`
      UPDATE assets
      SET (refreshed_at, digests) = (
        SELECT (given ->> 'refreshed_at')::timestamptz, coalesce(given -> 'digests', digests)
        FROM jsonb_extract_path(${JSON.stringify(byId)}, id::text) AS given)
      WHERE id = ANY (${Object.keys(byId)})`.prepared(),
  );
}

/** For assets whose edges another's rename has moved: sending them again may now change those edges. */
export function forgetDigests(tx: Transaction, ids: string[]): void {
  if (ids.length > 0)
    tx.send(sql`UPDATE assets SET digests = '{}' WHERE id = ANY (${ids}) AND digests <> '{}'`);
}

/** Tags, probes and stars go with it, by their foreign keys. */
export function eraseAsset(tx: Transaction, id: string): void {
  tx.send(sql`DELETE FROM assets WHERE id = ${id}`);
}
