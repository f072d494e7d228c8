import type { Asset, AssetVersion, Client } from '../../../client/index.ts';
import { FIRST_VERSION, versionBefore } from '../../history/version-numbers.ts';
import { listColumns, overlaps } from '../../lib/columns.ts';
import { mayReplace, replacedColumns } from './likeness.ts';

export interface AssetRename {
  old: Asset;
  current: Asset;
}

export interface ColumnRename {
  from: string;
  to: string;
  /** What is still with the old name. */
  leftBehind: string[];
}

/** Assets and versions come whole, so only the latest few are looked at. */
const CANDIDATES = 20;
const VERSIONS = 5;
/** Most assets are older than this, and their pages then ask nothing more of the server. */
const MAX_AGE_MS = 90 * 86_400_000;

/** The deleted asset that this one seems to replace, or the live one that seems to replace it. */
export async function findAssetRename(client: Client, asset: Asset): Promise<AssetRename | null> {
  const outer = listColumns(asset.data).filter(({ trail }) => trail.length === 1);
  const age = Date.now() - Date.parse(asset.is_deleted ? asset.updated_at : asset.created_at);
  if (outer.length < 2 || age > MAX_AGE_MS) return null;
  const ends = [0, outer.length - 1].map((index) => [`columns.${index}.name`, outer[index]?.name ?? '']);
  const { data } = await client.assets.list({
    types: [asset.type],
    services: [asset.service],
    // There may be very many live assets, so only those of the same schema are read.
    q: asset.is_deleted ? /^.*[./:]/s.exec(asset.urn)?.[0] : undefined,
    q_fields: ['urn'],
    data: Object.fromEntries(ends),
    is_deleted: !asset.is_deleted,
    sort: asset.is_deleted ? 'created_at' : 'updated_at',
    direction: 'desc',
    size: CANDIDATES,
  });
  const [only, rival] = data
    .map((other) => (asset.is_deleted ? { old: asset, current: other } : { old: other, current: asset }))
    .filter(({ old, current }) => mayReplace(current, old));
  return only && !rival ? only : null;
}

/** Only where confirming would carry something over. Once it has, the hint is gone for everyone. */
export async function findColumnRenames(client: Client, asset: Asset): Promise<ColumnRename[]> {
  if (asset.is_deleted || asset.version === FIRST_VERSION) return [];
  const { data: versions } = await client.versions.list(asset.id, { breaking: true, size: VERSIONS });
  const present = new Map(listColumns(asset.data).map((column) => [column.name, column]));
  const pairs = (await Promise.all(versions.map((version) => replacedIn(client, version))))
    .flat()
    .filter(({ from, to }) => !present.has(from.name) && present.has(to.name));
  if (pairs.length === 0) return [];

  const [tags, [around]] = await Promise.all([
    client.tags.ofAsset(asset.id),
    client.lineage.neighbours({ assets: [{ urn: asset.urn, type: asset.type, service: asset.service }] }),
  ]);
  const read = around?.edges.flatMap(({ columns }) => columns.map(({ from }) => from)) ?? [];
  const renames = pairs.map(({ from, to }) => {
    const isOld = (name: string) => overlaps(name, from.name) && name.length >= from.name.length;
    const signs = {
      description: from.description !== '' && present.get(to.name)?.description === '',
      tags: tags.some(({ column }) => isOld(column)),
      lineage: read.some(isOld),
    };
    const leftBehind = Object.entries(signs).flatMap(([what, isLeft]) => (isLeft ? what : []));
    return { from: from.name, to: to.name, leftBehind };
  });
  return renames.filter(
    ({ from, leftBehind }, index) =>
      leftBehind.length > 0 && renames.findIndex((one) => one.from === from) === index,
  );
}

async function replacedIn(client: Client, { id, version, data, changelog, breaking }: AssetVersion) {
  const removed = new Set(breaking.flatMap(({ kind, column }) => (kind === 'column_removed' ? column : [])));
  if (removed.size === 0 || !changelog.some(({ type }) => type === 'create')) return [];
  const before = await client.versions.get(id, versionBefore(version));
  return replacedColumns(listColumns(before.data), listColumns(data)).filter(({ from }) =>
    removed.has(from.name),
  );
}
