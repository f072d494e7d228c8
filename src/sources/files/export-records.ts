import type { UpsertBody } from '../../ingest/schema.ts';
import { columnsByName } from '../../model/columns.ts';
import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import type { Asset } from '../../model/schemas/asset.ts';
import type { Path } from '../../model/schemas/version.ts';
import { groupBy } from '../../platform/collections.ts';
import { getOwn, isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import { userKey } from '../../platform/users.ts';
import type { ListedTag, TagTemplate } from '../../tags/schema.ts';

/**
 * The PATCH bodies that make an asset again: its content, then each origin's edges, then its pins. Edges to
 * `deleted` assets are left out, because a catalog that never knew those would walk through them.
 */
export function* assetRecords(asset: Asset, deleted: ReadonlySet<string>): Generator<UpsertBody> {
  const { name, description, url, labels, owners, data } = asset;
  const isLive = (node: Identity) => !deleted.has(identityKey(node));
  const lineage = (asset.lineage ?? []).map(({ origin, upstreams, downstreams }) => ({
    origin,
    upstreams: upstreams.filter(isLive),
    downstreams: downstreams.filter(isLive),
  }));
  const identity = identityOf(asset);
  const { upstreams, downstreams } = lineage.find(({ origin }) => origin === '') ?? {};
  yield { asset: { ...identity, name, description, url, labels, owners, data }, upstreams, downstreams };
  for (const declared of lineage) if (declared.origin) yield { asset: identity, ...declared };
  if (asset.pins.length > 0) yield* pinRecords(asset);
}

/** A request pins all that it sets. Labels and owners are only set whole, so the free ones are then released. */
function* pinRecords(asset: Asset): Generator<UpsertBody> {
  const { pins, labels, owners } = asset;
  const identity = identityOf(asset);
  const pinned = pick(
    asset as JsonObject,
    pins.map((pin) => (pin[0] === 'data' ? pin : pin.slice(0, 1))),
  );
  yield { asset: { ...identity, ...pinned }, pin: true, partial_columns: true };

  const wanted = new Set(pins.map((pin) => pin.join('\0')));
  const unpin = [
    ...(pinned.labels ? Object.keys(labels).map((key) => ['labels', key]) : []),
    ...(pinned.owners ? owners.map((owner) => ['owners', userKey(owner)]) : []),
  ].filter((path) => !wanted.has(path.join('\0')));
  if (unpin.length > 0) yield { asset: identity, unpin };
}

/** The parts of an object that lie at these paths. A column is named in a path, and keeps its name. */
function pick(object: JsonObject, paths: Path[]): JsonObject {
  return Object.fromEntries(
    byFirstKey(paths).map(([key, rests]) => [key, pickIn(getOwn(object, key) ?? null, rests)]),
  );
}

function pickIn(value: Json, paths: Path[]): Json {
  if (paths.some((path) => path.length === 0)) return value;
  if (isObject(value)) return pick(value, paths);
  const columns = columnsByName(value);
  return byFirstKey(paths).map(([name, rests]) => ({ name, ...pick(columns?.get(name) ?? {}, rests) }));
}

function byFirstKey(paths: Path[]): [string, Path[]][] {
  return [...groupBy(paths, ([key = '']) => key)].map(([key, group]) => [
    key,
    group.map((path) => path.slice(1)),
  ]);
}

export function templateRecord({ urn, display_name, description, propagate, fields }: TagTemplate) {
  const portable = fields.map(({ id: _id, created_at: _created, updated_at: _updated, ...field }) => field);
  return { template: { urn, display_name, description, propagate, fields: portable } };
}

export function tagRecord(tag: ListedTag) {
  const tag_values = tag.tag_values.map(({ field_urn, field_value }) => ({ field_urn, field_value }));
  return {
    tag: { ...identityOf(tag), column: tag.column || undefined, template_urn: tag.template_urn, tag_values },
  };
}
