import { type Content, contentOf, NO_CONTENT } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import type { Path } from '../../model/schemas/version.ts';
import type { Upsert } from '../change.ts';
import { mergePatch } from './merge.ts';
import { resolveOwners } from './owners.ts';
import { addPins, keepPinned, livePins, releasePins } from './pins.ts';
import { mergeThreeWay } from './three-way.ts';

export type UpsertEffect = Pick<
  Upsert,
  'patch' | 'replace' | 'origin' | 'partialColumns' | 'unset' | 'pin' | 'unpin'
>;

export interface Merged {
  content: Content;
  pins: Path[];
  kept: Path[];
  /** All that the request's origin has now said. Absent if it has none. */
  claim?: Content;
}

/** What an asset becomes under a PATCH or PUT. `claims` holds what each origin has said of it so far. */
export function applyUpsert(
  asset: Content & { pins: Path[] },
  claims: ReadonlyMap<string, Content>,
  upsert: UpsertEffect,
): Merged {
  const { patch, origin, replace, partialColumns } = upsert;
  const before = contentOf(asset);
  const held = releasePins(asset.pins, upsert.unpin.map(withOwnerKey(before)));
  // An origin's word on a pinned value is not remembered, so it applies again once the pin is released.
  const own = without(replace ? NO_CONTENT : (claims.get(origin) ?? NO_CONTENT), asset.pins);

  let merged: Content;
  if (replace)
    merged = mergePatch({ ...NO_CONTENT, owners: patch.owners ? before.owners : [] }, patch, false);
  else if (!origin || upsert.pin) merged = mergePatch(before, patch, partialColumns);
  else {
    const others = [...claims].flatMap(([name, claim]) => (name === origin ? [] : claim));
    merged = mergeThreeWay(before, patch, { own, others }, partialColumns);
  }
  const unset = upsert.unset.map(withOwnerKey(merged));
  merged = without(merged, unset);

  const { content, kept } = keepPinned(before, merged, upsert.pin ? [] : held);
  const pinned = upsert.pin ? addPins(held, patch, resolveOwners(before.owners, patch.owners ?? [])) : held;
  const pins = livePins(content, pinned);
  const claim = origin ? without(mergePatch(own, patch, partialColumns), [...pins, ...unset]) : undefined;
  return { content, pins, kept, claim };
}

/** Removes paths. A whole field goes back to being empty. */
function without(content: Content, paths: Path[]): Content {
  if (paths.length === 0) return content;
  const editor = new Editor(content);
  for (const path of paths) editor.remove(path);
  return { ...NO_CONTENT, ...editor.result };
}

/** Owners are keyed by their email in lower case, and a request may spell it in any. */
const withOwnerKey = (content: Content) => (path: Path) => {
  const [field, key = '', ...rest] = path;
  const email = key.toLowerCase();
  const isOwner = field === 'owners' && content.owners.some((owner) => owner.email.toLowerCase() === email);
  return isOwner && email ? [field, email, ...rest] : path;
};
