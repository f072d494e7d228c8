import { describeAsset, type Identity, identityKey, isSameIdentity } from '../../model/identity.ts';
import { conflict, notFound } from '../../platform/errors.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { Upsert } from '../change.ts';
import type { AssetState, Loaded } from '../load.ts';

/** What a request's `renamed_from` comes to. */
export type Move =
  /** The asset in `source` takes the new name. */
  | { kind: 'rename'; source: AssetState }
  /** There is nothing to rename, and the rest of the request applies. */
  | { kind: 'none'; warning?: string }
  /** The asset had the new name and has moved on since, so the request is an old one. */
  | { kind: 'outdated'; present: Identity };

export function decideMove(upsert: Upsert, { states, formerNames }: Loaded): Move {
  const { renamedFrom: from, identity } = upsert;
  const present = formerNames.renamedSince(upsert);
  if (present) return { kind: 'outdated', present };
  if (!from || isSameIdentity(from, identity)) return { kind: 'none' };
  const source = states.get(identityKey(from)) as AssetState;
  const holder = states.get(identityKey(identity))?.asset;
  const isLive = holder !== undefined && !holder.is_deleted;
  if (isLive && formerNames.wasNameOf(from, holder.id) && !upsert.replacesHolder) return { kind: 'none' };

  if (source.asset) {
    if (!isLive || upsert.replacesHolder) return { kind: 'rename', source };
    throw conflict(
      `${describeAsset(from)} cannot be renamed to ${describeAsset(identity)}, because that asset exists; ` +
        'if both are one table, set renamed_from.replace',
    );
  }
  const moved = formerNames.holderOf(from);
  if (moved && moved.id !== holder?.id) {
    if (formerNames.wasNameOf(identity, moved.id)) return { kind: 'outdated', present: moved.identity };
    throw conflict(`${describeAsset(from)} has already been renamed to ${describeAsset(moved.identity)}`);
  }
  const missing = `${describeAsset(from)} does not exist, so nothing was renamed`;
  if (!holder && !upsert.patch.name) throw notFound(missing);
  return { kind: 'none', warning: moved ? undefined : missing };
}

/** A URN belongs to one asset, even a deleted one. So an asset that makes way gets one that nothing else can have. */
export function displacedName({ id, urn, type, service }: StoredAsset): Identity {
  return { urn: `${urn.slice(0, LONGEST_STEM)}#replaced-${id}`, type, service };
}

/** In characters, so that it stays within the limit on a URN's bytes. */
const LONGEST_STEM = 500;
