import { identityKey } from '../../model/identity.ts';
import type { Steps } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import { type Change, emptyUpsert, type Upsert } from '../change.ts';
import type { AssetState } from '../load.ts';
import { displacedName } from '../renames/move.ts';
import type { UpsertReply } from '../schema.ts';
import type { Plan } from './plan.ts';

/** Files an asset under its new name. One that had the name is deleted, and goes on under another. */
export function* giveName(
  plan: Plan,
  state: AssetState,
  destination: AssetState,
  change: Change,
): Steps<void> {
  const { states } = plan.loaded;
  const holder = destination.asset;
  states.set(identityKey(state.asset as StoredAsset), {
    edges: [],
    statements: new Map(),
    saved: new Map(),
  });
  states.set(identityKey(change.identity), state);
  if (!holder) return;
  const displacement = emptyUpsert(change.caller, displacedName(holder));
  states.set(identityKey(displacement.identity), destination);
  yield* plan.logged(destination, displacement, displace(plan, destination, holder, displacement));
}

function* displace(plan: Plan, state: AssetState, holder: StoredAsset, change: Upsert): Steps<UpsertReply> {
  const content = { ...holder, is_deleted: true };
  const result = yield* plan.revise(state, change, { ...content, content });
  const asset = state.asset as StoredAsset;
  plan.restate(state, asset, new Map());
  for (const origin of new Set(state.edges.map((edge) => edge.origin)))
    yield* plan.declare(state, asset, change, origin, []);
  return result;
}
