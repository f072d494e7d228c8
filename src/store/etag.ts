import { parseVersion } from '../model/version-number.ts';
import { preconditionFailed } from '../platform/errors.ts';
import { entityTag } from '../platform/http/caching.ts';

/**
 * An asset's ETag has two parts. The hash covers the whole reply, so a new probe ends a 304. `If-Match`
 * reads only the version, so a new probe or a re-send does not fail someone's edit.
 */
export function assetTag(version: string, body: string): string {
  return entityTag(body, `${version}-`);
}

/** The versions that an `If-Match` header accepts. `any` asks only that the asset exists. */
export function versionsMatching(header: string | undefined): number[] | 'any' | undefined {
  if (header === undefined) return undefined;
  if (header.trim() === '*') return 'any';
  // A proxy that compresses replies weakens their tags.
  const versions = header
    .split(',')
    .flatMap((tag) => parseVersion(/^(?:W\/)?"?([^"-]*)/.exec(tag.trim())?.[1] ?? '') ?? []);
  if (versions.length > 0) return versions;
  throw preconditionFailed('If-Match holds no ETag of an asset; send the one that a GET of the asset gave');
}
