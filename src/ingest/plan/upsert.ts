import { type Reference, toDeclaredEdges } from '../../lineage/declared-edges.ts';
import type { EdgeRow } from '../../lineage/edge-store.ts';
import { type Identity, identityKey } from '../../model/identity.ts';
import { originOfEdges } from '../../model/origins.ts';
import { groupBy } from '../../platform/collections.ts';
import { ApiError, invalid } from '../../platform/errors.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Steps } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { Upsert } from '../change.ts';
import type { AssetState } from '../load.ts';
import { applyWithRenames } from '../renames/apply.ts';
import { digestsAfter } from '../rules/digests.ts';
import { checkVersion } from '../rules/preconditions.ts';
import type { UpsertReply } from '../schema.ts';
import type { Statements } from '../statements/statement.ts';
import { giveName } from './give-name.ts';
import { assetEntry } from './journal-entries.ts';
import { type Plan, reply } from './plan.ts';

/** In a rename, `destination` is what has the new name so far. */
export function* planUpsert(
  plan: Plan,
  state: AssetState,
  change: Upsert,
  destination?: AssetState,
): Steps<UpsertReply> {
  if (state.repeat) return plan.repeat(state, state.repeat, change);
  const before = state.asset;
  checkVersion(change, before);
  if (change.updateOnly && (!before || before.is_deleted)) return reply('skipped');
  // An asset whose creation was undone is deleted and has no name.
  const isNew = !before || (before.is_deleted && !before.name);
  if (isNew && (change.isDropped || change.isWithdrawal)) return reply('skipped');
  if (change.isWithdrawal && !hasSpoken(state, change)) return reply('skipped', before);
  if (isNew && !change.patch.name) throw invalid('asset.name', 'is required to create an asset');
  const references = change.references?.map((reference) => resolveReference(plan, reference));
  const edges = references && (yield* toDeclaredEdges(change.identity, references));

  yield;
  const holder = change.replacesHolder && !destination?.asset?.is_deleted ? destination?.asset : undefined;
  const replaced = holder && { asset: holder, statements: destination?.statements as Statements };
  const merged = yield* applyWithRenames(before, state.statements, change, plan.timeFor(state), replaced);
  yield;
  const { statements, kept, warnings, followed } = merged;
  // A reference to a former name leads elsewhere once another asset takes that name, so it is never a known repeat.
  const isRedirected =
    !change.renamedColumns && references?.some((one, at) => one !== change.references?.[at]);
  const newDigests = digestsAfter(
    before,
    state.statements,
    isRedirected ? { ...change, digest: undefined } : change,
    merged,
  );

  yield;
  // Nothing is refused from here on.
  // An edge between the old name and the new one would now lead from the asset to itself.
  const stays = (edge: EdgeRow) =>
    !edge.ended_at && !(before && destination && joins(edge, before, change.identity));
  const adopted = (holder && destination?.edges.filter(stays)) ?? [];
  if (destination) yield* giveName(plan, state, destination, change);
  const result = yield* plan.revise(state, change, Object.assign(merged, { newDigests }));
  const asset = state.asset as StoredAsset;
  if (statements !== state.statements) plan.restate(state, asset, statements);
  if (before && (destination || followed.length > 0)) {
    for (const [origin, own] of destination ? groupBy(state.edges, (edge) => edge.origin) : [])
      yield* plan.declare(state, asset, change, origin, own.filter(stays));
    plan.edges.rename(before, asset, followed);
    const tagWrite = { caller: change.caller, at: asset.refreshed_at, asset, origin: change.origin };
    if (followed.length > 0) plan.columnRenamings.push({ ...tagWrite, columns: followed });
    if (holder) plan.replacements.push({ ...tagWrite, replacedId: holder.id });
  }
  for (const [origin, list] of groupBy(adopted, (edge) => edge.origin))
    yield* plan.declare(state, asset, change, origin, list);
  if (change.isWithdrawal)
    plan.entries.push(assetEntry(change, 'origin.withdraw', asset, { origin: change.origin }));
  if ((change.pin || change.unpin.length > 0) && !jsonEqual(asset.pins, before?.pins ?? [])) {
    plan.entries.push(assetEntry(change, 'asset.pin', asset, { pins: asset.pins }));
  }
  if (edges) yield* plan.declare(state, asset, change, originOfEdges(asset, change.origin), edges);
  return { ...result, kept, warnings };
}

function joins({ source, target }: EdgeRow, one: Identity, other: Identity): boolean {
  const ends = [identityKey(source), identityKey(target)];
  return ends.includes(identityKey(one)) && ends.includes(identityKey(other));
}

export function resolveReference(plan: Plan, reference: Reference): Reference {
  const node = plan.loaded.names.get(identityKey(reference.node));
  if (node instanceof ApiError) throw node;
  // A name that an earlier change in this list has given to an asset leads nowhere else.
  const named = node ?? reference.node;
  const isTaken = plan.loaded.states.get(identityKey(named))?.asset !== undefined;
  const present = isTaken ? named : plan.loaded.formerNames.follow(named);
  return present === reference.node ? reference : { ...reference, node: present };
}

function hasSpoken({ statements, edges }: AssetState, { origin }: Upsert): boolean {
  return statements.has(origin) || edges.some((edge) => edge.origin === origin && !edge.ended_at);
}
