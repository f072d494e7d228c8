import type { Identity } from '../model/identity.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';

/** The identity is the one that the asset had until `at`. */
export interface RenameRow extends Identity {
  asset_id: string;
  at: Timestamp;
  version: number;
  is_displaced: boolean;
}

export interface FormerName extends Identity {
  asset_id: string;
  at: Timestamp;
  /** What the asset is called now. */
  present: Identity;
  /** Another asset has the former name now. */
  is_taken: boolean;
}

/** A subquery with the `urn`, `type` and `service` of a version. It has no row if they are the asset's present ones. */
export const formerNameAt = (assetId: Sql, version: Sql) => sql`(
  SELECT urn, type, service FROM asset_renames AS renamed
  WHERE renamed.asset_id = ${assetId} AND renamed.version > ${version}
  ORDER BY renamed.version
  LIMIT 1)`;

/** An array of the ids of the assets that have this URN, or ever had it. */
export const idsEverNamed = (orgId: string, urn: string) => sql`ARRAY(
  SELECT id FROM assets WHERE urn = ${urn} AND org_id = ${orgId}
  UNION SELECT asset_id FROM asset_renames WHERE urn = ${urn} AND org_id = ${orgId})`;

/** The assets that were renamed from these URNs, the oldest rename first. */
export function findFormerNames(db: Queryable, orgId: string, urns: string[]): Promise<FormerName[]> {
  return db.query(
    sql`
      SELECT asset_id, at, urn, type, service,
             (SELECT json_build_object('urn', urn, 'type', type, 'service', service) FROM assets WHERE id = asset_id) AS present,
             (SELECT true FROM assets
              WHERE urn = former.urn AND type = former.type AND service = former.service AND org_id = ${orgId}
             ) IS NOT NULL AS is_taken
      FROM asset_renames AS former
      WHERE urn = ANY (${urns}) AND org_id = ${orgId} AND NOT is_displaced
      ORDER BY at`.prepared(),
  );
}

/** Frees the names of assets that are about to be saved under others, so that one may take another's. */
export function vacateNames(tx: Transaction, ids: string[]): void {
  if (ids.length > 0) tx.send(sql`UPDATE assets SET urn = id::text, type = '' WHERE id = ANY (${ids})`);
}

export function saveRenames(tx: Transaction, orgId: string, renames: RenameRow[]): void {
  if (renames.length === 0) return;
  const given = rowsOf(renames, {
    asset_id: 'uuid',
    at: 'timestamptz',
    version: 'integer',
    is_displaced: 'boolean',
    urn: 'text',
    type: 'text',
    service: 'text',
  });
  tx.send(sql`
    INSERT INTO asset_renames (org_id, asset_id, at, version, is_displaced, urn, type, service)
    SELECT ${orgId}, asset_id, at, version, is_displaced, urn, type, service FROM ${given} AS renamed`);
}
