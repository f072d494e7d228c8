import { z } from 'zod';
import { chainRenames } from '../model/changelog/renames.ts';
import { describeAsset, type Identity } from '../model/identity.ts';
import type { AssetVersion } from '../model/schemas/asset.ts';
import { formatVersion, parseVersion } from '../model/version-number.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, sql } from '../platform/database/sql.ts';
import { notFound, quote } from '../platform/errors.ts';
import { readPage } from '../platform/http/pages.ts';
import { cursorPageQuery, decodeCursor } from '../platform/http/paging.ts';
import { JsonText } from '../platform/json/pieces.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { mapInTurns } from '../platform/turns.ts';
import { formerNameAt } from '../store/renames.ts';
import { type AssetHead, toAsset } from '../store/rows.ts';
import type { VersionRow } from './store.ts';

export const versionListQuery = cursorPageQuery.extend({
  breaking: z.boolean().optional().describe('Only versions with, or without, a breaking change'),
});

type Snapshot = Omit<
  VersionRow,
  'id' | 'urn' | 'type' | 'service' | 'created_at' | 'refreshed_at' | 'pins'
> & {
  /** Its identity then, if the asset has been renamed since. */
  former: Identity | null;
};

const COLUMNS = sql`
  version, updated_at, is_deleted, name, description, url, labels, owners, updated_by, changelog, breaking,
  (SELECT to_json(former) FROM ${formerNameAt(sql`asset_versions.asset_id`, sql`asset_versions.version`)} AS former) AS former`;

/** Stored JSON is text, so its length is known without reading it as JSON. */
const VERSION_BYTES = sql`
  octet_length(data_text)::bigint + octet_length(changelog::text) +
  octet_length(json_build_array(name, description, url, labels, owners, updated_by, breaking)::text)`;

/** Most of a version is `data`, which passes through as it was stored, without being parsed. */
export async function listVersions(
  db: Queryable,
  asset: AssetHead,
  query: z.output<typeof versionListQuery>,
) {
  const { cursor, breaking } = query;
  const before = cursor ? decodeCursor(cursor, z.int32()) : asset.version + 1;
  const page = await readPage<Snapshot & { data_text: string }>(
    db,
    sql`
      SELECT ${COLUMNS}, data::text AS data_text FROM asset_versions
      WHERE ${allOf([
        sql`asset_id = ${asset.id} AND version < ${before}`,
        breaking !== undefined && sql`(breaking <> '[]') = ${breaking}`,
      ])}
      ORDER BY version DESC`.prepared(),
    query,
    (row) => row.version,
    { bytes: VERSION_BYTES },
  );
  const toText = (row: (typeof page.data)[number]) =>
    new JsonText(`${stringifyJson(toVersion(asset, row)).slice(0, -1)},"data":${row.data_text}}`);
  return { ...page, data: await mapInTurns(page.data, toText) };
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
  const { id, created_at } = asset;
  const { urn, type, service } = row.former ?? asset;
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

/** The columns that were renamed on the way from one version to another, which may be the earlier one. */
export async function columnRenamesBetween(db: Queryable, assetId: string, from: number, to: number) {
  const rows = await db.query<Pick<Snapshot, 'breaking'>>(sql`
    SELECT breaking FROM asset_versions
    WHERE asset_id = ${assetId} AND version > ${Math.min(from, to)} AND version <= ${Math.max(from, to)}
      AND breaking @> '[{"kind": "column_renamed"}]'
    ORDER BY version`);
  const renames = chainRenames(rows.map(({ breaking }) => breaking));
  return from < to ? renames : renames.map((rename) => ({ from: rename.to, to: rename.from }));
}
