import { describeAsset, identityKey } from '../../model/identity.ts';
import { notFound } from '../../platform/errors.ts';
import type { Steps } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { Change, Deletion, Purge, Restoration, Upsert } from '../change.ts';
import type { AssetState } from '../load.ts';
import { decideMove } from '../renames/move.ts';
import { applyRestore } from '../rules/apply-upsert.ts';
import { checkVersion } from '../rules/preconditions.ts';
import type { UpsertReply } from '../schema.ts';
import { planHistory } from './history.ts';
import { assetEntry } from './journal-entries.ts';
import { type Plan, reply } from './plan.ts';
import { planReversion } from './reversion.ts';
import { planUpsert } from './upsert.ts';

/** Adds a change to a plan. It sees the ones before it, and leaves no trace if it is refused. */
export function* planChange(plan: Plan, change: Change): Steps<UpsertReply> {
  const state = plan.loaded.states.get(identityKey(change.identity)) as AssetState;
  if (change.kind === 'revert' && change.renamedFrom) {
    const source = plan.loaded.states.get(identityKey(change.renamedFrom)) as AssetState;
    return yield* plan.logged(source, change, planReversion(plan, source, change, state));
  }
  if (change.kind !== 'upsert') return yield* plan.logged(state, change, planOther(plan, state, change));
  if (change.history) return yield* planHistory(plan, state, change, change.history);
  const move = decideMove(change, plan.loaded);
  if (move.kind === 'outdated') {
    const warning = `this asset has been renamed to ${describeAsset(move.present)}, so the request was passed over`;
    return { ...reply('skipped'), warnings: [...change.warnings, warning] };
  }
  const subject = move.kind === 'rename' ? move.source : state;
  const result = yield* plan.logged(
    subject,
    change,
    planUpsert(plan, subject, change, move.kind === 'rename' ? state : undefined),
  );
  const unmoved = move.kind === 'none' && move.warning ? [move.warning] : [];
  return { ...result, warnings: [...change.warnings, ...unmoved, ...result.warnings] };
}

function* planOther(plan: Plan, state: AssetState, change: Exclude<Change, Upsert>): Steps<UpsertReply> {
  const { asset } = state;
  if (!asset || (change.kind === 'restore' && change.assetId !== asset.id)) {
    throw notFound(`the asset ${describeAsset(change.identity)} does not exist`);
  }
  checkVersion(change, asset);
  if (change.kind === 'purge') return planPurge(plan, state, asset, change);
  if (change.kind === 'revert') return yield* planReversion(plan, state, change);
  return change.kind === 'delete'
    ? yield* planDeletion(plan, state, asset, change)
    : yield* planRestoration(plan, state, asset, change);
}

function* planDeletion(
  plan: Plan,
  state: AssetState,
  asset: StoredAsset,
  change: Deletion,
): Steps<UpsertReply> {
  if (change.ifRefreshedAt && change.ifRefreshedAt !== asset.refreshed_at) return reply('skipped', asset);
  if (asset.is_deleted) return reply('unchanged', asset);
  const content = { ...asset, is_deleted: true };
  const result = yield* plan.revise(state, change, {
    ...content,
    content,
    hand_edit: asset.hand_edit ?? 'values',
  });
  if (change.mergedInto)
    plan.edges.rename(asset, { ...(state.asset as StoredAsset), ...change.mergedInto }, []);
  return result;
}

function* planRestoration(
  plan: Plan,
  state: AssetState,
  asset: StoredAsset,
  change: Restoration,
): Steps<UpsertReply> {
  const { content } = change;
  return yield* plan.revise(state, change, { content, ...applyRestore(asset, content) });
}

function planPurge(plan: Plan, state: AssetState, asset: StoredAsset, change: Purge): UpsertReply {
  state.asset = undefined;
  plan.purged.push(asset);
  const breaking = asset.is_deleted
    ? []
    : [{ kind: 'asset_deleted' as const, column: '', message: 'the asset was purged' }];
  plan.entries.push(assetEntry(change, 'asset.purge', asset, { changelog: [], breaking }));
  return { ...reply('updated', asset), breaking };
}
