import type { Content } from '../model/content.ts';
import type { Identity } from '../model/identity.ts';
import type { Asset } from '../model/schemas/asset.ts';
import type { Path } from '../model/schemas/version.ts';
import { formatVersion } from '../model/version-number.ts';
import { sql } from '../platform/database/sql.ts';
import type { Timestamp } from '../platform/time.ts';
import type { User } from '../platform/users.ts';

/** What is known of an asset without reading its document. */
export interface AssetHead extends Identity {
  id: string;
  version: number;
  is_deleted: boolean;
  created_at: Timestamp;
}

export interface AssetRow extends AssetHead, Content {
  updated_by: User;
  updated_at: Timestamp;
  refreshed_at: Timestamp;
  pins: Path[];
}

/** An `AssetRow`, from a table called `asset`. */
export const ASSET_COLUMNS = sql`
  asset.id, asset.urn, asset.type, asset.service, asset.name, asset.description, asset.url, asset.data,
  asset.labels, asset.owners, asset.version, asset.updated_by, asset.created_at, asset.updated_at,
  asset.refreshed_at, asset.is_deleted, asset.pins`;

export function toAsset(row: AssetRow): Asset {
  return {
    id: row.id,
    urn: row.urn,
    type: row.type,
    service: row.service,
    name: row.name,
    description: row.description,
    url: row.url,
    data: row.data,
    labels: row.labels,
    owners: row.owners,
    version: formatVersion(row.version),
    updated_by: row.updated_by,
    created_at: row.created_at,
    updated_at: row.updated_at,
    refreshed_at: row.refreshed_at,
    is_deleted: row.is_deleted,
    probes: [],
    pins: row.pins,
    changelog: [],
  };
}
