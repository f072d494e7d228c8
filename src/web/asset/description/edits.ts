import type { Asset, JsonObject, Path, UpsertBody } from '../../../client/index.ts';

/** The names from an outer column down to a nested one. Empty for the asset itself. */
export type Trail = string[];

export function descriptionPath(trail: Trail): Path {
  if (trail.length === 0) return ['description'];
  return ['data', ...trail.flatMap((name) => ['columns', name]), 'description'];
}

export function isPinned({ pins }: Asset, trail: Trail): boolean {
  const path = descriptionPath(trail);
  return pins.some((pin) => pin.length === path.length && pin.every((key, index) => key === path[index]));
}

/** Sets and pins one description and nothing else, unless the asset has moved on from `version`. */
export function descriptionEdit(
  asset: Asset,
  trail: Trail,
  description: string,
  version: string,
): UpsertBody {
  return {
    asset: {
      ...identityOf(asset),
      ...(trail.length === 0 ? { description } : { data: nested(trail, description) }),
    },
    pin: true,
    partial_columns: true,
    if_version: version,
  };
}

function nested([name, ...inner]: Trail, description: string): JsonObject {
  return name === undefined ? { description } : { columns: [{ name, ...nested(inner, description) }] };
}

export function unpinning(asset: Asset, trail: Trail): UpsertBody {
  return { asset: identityOf(asset), unpin: [descriptionPath(trail)], if_version: asset.version };
}

const identityOf = ({ urn, type, service }: Asset) => ({ urn, type, service });
