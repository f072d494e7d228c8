import type { Asset } from '../../model/schemas/asset.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import { readRows } from '../../platform/http/pages.ts';
import { getOwn, isObject, type Json, type JsonObject, setOwn } from '../../platform/json/values.ts';
import { ASSET_COLUMNS, type AssetRow, toAsset } from '../../store/rows.ts';

const WITHOUT_DATA = sql`
  asset.id, asset.urn, asset.type, asset.service, asset.name, asset.description, asset.url, '{}'::json AS data,
  asset.labels, asset.owners, asset.version, asset.updated_by, asset.created_at, asset.updated_at,
  asset.refreshed_at, asset.is_deleted, asset.pins`;

/** In the order of the ids. */
export const assetsWithIds = (ids: string[], columns: Sql) =>
  sql`
    SELECT asset.* FROM unnest(${ids}::uuid[]) AS wanted (id),
    LATERAL (SELECT ${columns} FROM assets AS asset WHERE id = wanted.id LIMIT 1) AS asset`.prepared();

/**
 * The assets with these ids, in that order, a page's worth at a time. `data` is read only if `fields` is
 * empty or leads into it. `db` must be a snapshot in which they all exist.
 */
export async function* readAssets(db: Queryable, ids: string[], fields: string[]): AsyncGenerator<Asset[]> {
  const columns = fields.length === 0 || pathsUnder('data', fields).length > 0 ? ASSET_COLUMNS : WITHOUT_DATA;
  for (let left = ids; left.length > 0; ) {
    const { rows, hasMore } = await readRows<AssetRow>(db, assetsWithIds(left, columns), left.length);
    left = hasMore ? left.slice(rows.length) : [];
    yield rows.map(toAsset);
  }
}

/** Empties what `fields` does not name. What identifies an asset always stays, and no fields mean all. */
export function withOnly(fields: string[], asset: Asset): Asset {
  if (fields.length === 0) return asset;
  const has = (name: string) => pathsUnder(name, fields).length > 0;
  return {
    ...asset,
    description: has('description') ? asset.description : '',
    url: has('url') ? asset.url : '',
    owners: has('owners') || has('owner') ? asset.owners : [],
    labels: (pick(asset.labels, pathsUnder('labels', fields)) ?? {}) as Asset['labels'],
    data: (pick(asset.data, pathsUnder('data', fields)) ?? {}) as JsonObject,
  };
}

/** What is left of each path that starts with `key`. An empty path stands for the whole value. */
function pathsUnder(key: string, paths: string[]): string[] {
  return paths.flatMap((path) => {
    if (path === key || path === '*') return '';
    return path.startsWith(`${key}.`) ? path.slice(key.length + 1) : [];
  });
}

function pick(value: Json | undefined, paths: string[]): Json | undefined {
  if (paths.length === 0) return undefined;
  if (paths.includes('')) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => pick(item, paths)).filter((item) => item !== undefined);
    return items.length > 0 ? items : undefined;
  }
  if (!isObject(value)) return undefined;
  const kept: JsonObject = {};
  for (const key of Object.keys(value)) {
    const item = pick(getOwn(value, key), pathsUnder(key, paths));
    if (item !== undefined) setOwn(kept, key, item);
  }
  return Object.keys(kept).length > 0 ? kept : undefined;
}
