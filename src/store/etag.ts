import { formatVersion, parseVersion } from '../model/version-number.ts';
import { preconditionFailed } from '../platform/errors.ts';
import { entityTag } from '../platform/http/caching.ts';
import { type Conditions, tagsIn } from '../platform/http/conditions.ts';
import type { AssetHead } from './rows.ts';

/** An asset at one version. Without an id it is whichever asset has the name, as with `if_version`. */
export interface Edition {
  version: number;
  id?: string;
}

/** `any` is the asset at any version, as long as it exists. */
type Editions = Edition[] | 'any';

/** A change is refused with 412 unless the asset is one of `match`, and none of `noneMatch`. */
export interface Precondition {
  match?: Editions;
  noneMatch?: Editions;
}

/**
 * An asset's ETag has three parts. The hash covers the whole reply, so a new probe ends a 304. A write reads
 * only the version and the id, so a new probe or a re-send does not fail someone's edit, and a purged
 * asset's ETag does not fit the next asset of that name.
 */
export function assetTag({ id, version }: AssetHead, body: string | Buffer): string {
  return entityTag(body, `${formatVersion(version)}-${id.replaceAll('-', '')}-`);
}

export function isAmong(editions: Editions, asset: AssetHead | undefined): boolean {
  if (!asset) return false;
  if (editions === 'any') return !asset.is_deleted;
  const own = asset.id.replaceAll('-', '');
  return editions.some(({ version, id = own }) => version === asset.version && id === own);
}

export function preconditionIn(headers: Conditions): Precondition | undefined {
  const [match, noneMatch] = [editionsIn(headers['if-match']), editionsIn(headers['if-none-match'])];
  if (match?.length === 0) {
    throw preconditionFailed('If-Match holds no ETag of an asset; send the one that a GET of the asset gave');
  }
  return match || noneMatch ? { match, noneMatch } : undefined;
}

function editionsIn(header: string | undefined): Editions | undefined {
  if (header === undefined) return undefined;
  if (header.trim() === '*') return 'any';
  return tagsIn(header).flatMap((tag) => {
    const [, number = '', id] = /^([^-]*)(?:-([\da-f]{32})-)?/.exec(tag) ?? [];
    const version = parseVersion(number);
    return version === undefined ? [] : { version, id };
  });
}
