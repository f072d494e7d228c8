import { z } from 'zod';
import { describeAsset } from '../model/identity.ts';
import type { AssetVersion } from '../model/schemas/asset.ts';
import { formatVersion, parseVersion } from '../model/version-number.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, sql } from '../platform/database/sql.ts';
import { notFound, quote } from '../platform/errors.ts';
import { cursorPageQuery, cutPage, decodeCursor } from '../platform/http/paging.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { type AssetHead, toAsset } from '../store/rows.ts';
import type { VersionRow } from './store.ts';

export const versionListQuery = cursorPageQuery.extend({
  breaking: z.boolean().optional().describe('Only versions with, or without, a breaking change'),
});

type Snapshot = Omit<VersionRow, 'id' | 'urn' | 'type' | 'service' | 'created_at' | 'refreshed_at' | 'pins'>;

const COLUMNS = sql`
  version, updated_at, is_deleted, name, description, url, labels, owners, updated_by, changelog, breaking`;

/** A page as JSON text. Most of it is `data`, which passes through as it was stored, without being parsed. */
export async function listVersions(
  db: Queryable,
  asset: AssetHead,
  query: z.output<typeof versionListQuery>,
) {
  const { cursor, size, offset, breaking } = query;
  const before = cursor ? decodeCursor(cursor, z.int32()) : asset.version + 1;
  const rows = await db.query<Snapshot & { data_text: string }>(
    sql`
      SELECT ${COLUMNS}, data::text AS data_text FROM asset_versions
      WHERE ${allOf([
        sql`asset_id = ${asset.id} AND version < ${before}`,
        breaking !== undefined && sql`(breaking <> '[]') = ${breaking}`,
      ])}
      ORDER BY version DESC
      LIMIT ${size + 1} OFFSET ${cursor ? 0 : offset}`.prepared(),
  );
  const page = cutPage(rows, size, (row) => row.version);
  const versions = page.data.map(
    (row) => `${stringifyJson(toVersion(asset, row)).slice(0, -1)},"data":${row.data_text}}`,
  );
  return `{"data":[${versions.join()}],"next_cursor":"${page.next_cursor}"}`;
}

export async function readVersion(db: Queryable, asset: AssetHead, version: string): Promise<AssetVersion> {
  const [row] = await db.query<Snapshot>(
    sql`
      SELECT ${COLUMNS}, data FROM asset_versions
      WHERE asset_id = ${asset.id} AND version = ${parseVersion(version) ?? 0}`.prepared(),
  );
  if (row) return toVersion(asset, row);
  const newest = formatVersion(asset.version);
  throw notFound(`${describeAsset(asset)} has no version ${quote(version)}; the newest is ${newest}`);
}

/** Holds nothing that can change later, so that a version may be cached for good. */
function toVersion(asset: AssetHead, row: Snapshot): AssetVersion {
  const { id, urn, type, service, created_at } = asset;
  const past = Object.assign(row, {
    id,
    urn,
    type,
    service,
    created_at,
    refreshed_at: row.updated_at,
    pins: [],
  });
  return Object.assign(toAsset(past), { changelog: row.changelog, breaking: row.breaking });
}
