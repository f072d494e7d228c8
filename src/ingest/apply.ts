import type { WriteContext } from '../audit/journal.ts';
import { requireRole, requireWriterOf } from '../platform/caller.ts';
import type { Settings } from '../platform/config/settings.ts';
import type { Context } from '../platform/context.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { ApiError } from '../platform/errors.ts';
import { inTurns, type Steps } from '../platform/turns.ts';
import { copyTags, moveColumnTags } from '../tags/move-tags.ts';
import type { Change } from './change.ts';
import { loadStates } from './load.ts';
import { absorbPartitions } from './names/absorb-partitions.ts';
import { matchNames, requireWriterOfAliases, saveAliases } from './names/match-names.ts';
import { adoptNodes, matchUrns, warnOfNamesakes } from './names/same-urn.ts';
import { planChange } from './plan/change.ts';
import { Plan } from './plan/plan.ts';
import { addImpact, addProposals } from './proposals.ts';
import type { UpsertReply } from './schema.ts';
import { writePlan } from './write.ts';

export type Outcome = UpsertReply | ApiError;

/**
 * The one write path for assets. It locks them, works out each change in order, and writes assets, versions,
 * edges, search terms and audit rows in the caller's transaction. A refused change harms no other.
 */
export async function applyChanges(
  tx: Transaction,
  context: WriteContext,
  orgId: string,
  given: Change[],
): Promise<Outcome[]> {
  const { plan, changes } = await beginPlan(tx, context.settings, orgId, given, { lock: true });
  const outcomes = await inTurns(planEach(plan, changes, requireRights));
  // Not awaited, so that it shares a round trip with the write. If it fails, so does the transaction.
  warnOfNamesakes(tx, orgId, plan, changes, outcomes).catch(() => {});
  adoptNodes(tx, orgId, plan, changes);
  await writePlan(tx, context, orgId, plan);
  await moveColumnTags(tx, context.journal, plan.columnRenamings);
  await copyTags(tx, context.journal, plan.replacements);
  await saveAliases(tx, orgId, changes, outcomes);
  return outcomes.slice(0, given.length);
}

/** Finds the assets that the changes mean, and reads them. The changes that it gives may have more at their end. */
async function beginPlan(
  tx: Transaction,
  settings: Settings,
  orgId: string,
  given: Change[],
  options: { lock: boolean },
) {
  const matched = await matchUrns(tx, orgId, await matchNames(tx, settings, orgId, given, options), options);
  const changes = await absorbPartitions(tx, orgId, matched);
  const loaded = await loadStates(tx, orgId, changes, options.lock);
  return { plan: new Plan(loaded, settings.assets.ignored_paths), changes };
}

function requireRights(change: Change): void {
  requireWriterOf(change.caller, change.identity.service);
  if (change.kind === 'upsert' && change.aliases) requireWriterOfAliases(change);
  if (change.kind === 'upsert' && change.renamedFrom)
    requireWriterOf(change.caller, change.renamedFrom.service);
  if (change.kind === 'purge') requireRole(change.caller, 'admin');
}

function* planEach(plan: Plan, changes: Change[], check?: (change: Change) => void): Steps<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const change of changes) {
    try {
      check?.(change);
      outcomes.push(yield* planChange(plan, change));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      outcomes.push(error);
    }
    yield;
  }
  return outcomes;
}

/** A dry run: the same plan, with no lock and no write, and with the impact of what it would break. */
export function previewChanges(
  { db, settings }: Context,
  orgId: string,
  given: Change[],
  { deferImpact = false } = {},
): Promise<Outcome[]> {
  const preview = async (tx: Transaction) => {
    const { plan, changes } = await beginPlan(tx, settings, orgId, given, { lock: false });
    const outcomes = (await inTurns(planEach(plan, changes))).slice(0, given.length);
    await warnOfNamesakes(tx, orgId, plan, changes, outcomes);
    const tried = outcomes.flatMap((reply, index) =>
      reply instanceof ApiError ? [] : { change: changes[index] as Change, reply },
    );
    const unborn = new Set(plan.versions.flatMap(({ id, version }) => (version === 1 ? id : [])));
    for (const { reply } of tried) if (unborn.has(reply.id)) reply.id = '';
    if (deferImpact) addProposals(plan, tried);
    else await addImpact(tx, orgId, tried);
    return outcomes;
  };
  return db.snapshot(preview, { byKey: true });
}

export async function previewChange(context: Context, change: Change): Promise<UpsertReply> {
  const [outcome] = await previewChanges(context, change.caller.orgId, [change]);
  if (outcome instanceof ApiError) throw outcome;
  return outcome as UpsertReply;
}
