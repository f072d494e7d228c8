import { impactOfProposals } from '../impact/of-proposals.ts';
import type { Proposal } from '../impact/proposal.ts';
import { readNeighbours } from '../lineage/neighbours.ts';
import { findBreakingChanges } from '../model/changelog/breaking.ts';
import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import { originOfEdges } from '../model/origins.ts';
import { groupBy } from '../platform/collections.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Change } from './change.ts';
import type { Plan } from './plan/plan.ts';
import type { UpsertReply } from './schema.ts';

/** A change of a dry run that was not refused. */
export interface Tried {
  change: Change;
  reply: UpsertReply;
}

/** Gives each reply the impact of its breaking changes, in the lineage that all the changes would leave. */
export async function addImpact(tx: Transaction, orgId: string, tried: Tried[]): Promise<void> {
  const read = (assets: Identity[]) =>
    readNeighbours(tx, orgId, { assets, direction: 'downstream', read_ahead: true });
  const impacts = await impactOfProposals(tried.map(toProposal), read);
  for (const [index, { data, truncated }] of impacts.entries())
    Object.assign((tried[index] as Tried).reply, { impact: data, impact_truncated: truncated });
}

/** Gives each reply what a client needs to work out the impact of several dry runs together. */
export function addProposals(plan: Plan, tried: Tried[]): void {
  for (const [key, ofOneAsset] of groupBy(tried, ({ change }) => identityKey(change.identity))) {
    const proposals = ofOneAsset.map((one) => (one.reply.proposal = toProposal(one)));
    const state = plan.loaded.states.get(key);
    const isRenamed = proposals.some(({ breaking }) =>
      breaking.some(({ kind }) => kind.endsWith('_renamed')),
    );
    if (proposals.length === 1 || isRenamed || !state?.asset) continue;
    // One item may put back what an earlier one took away.
    const before = plan.rewritten.get(state);
    const net = before ? findBreakingChanges(before, state.asset, state.asset.service) : [];
    const last = proposals.findLast(({ breaking }) => breaking.length > 0) ?? proposals.at(-1);
    for (const proposal of proposals) proposal.breaking = proposal === last ? net : [];
  }
}

function toProposal({ change, reply }: Tried): Proposal {
  const upsert = change.kind === 'upsert' && reply.outcome !== 'skipped' ? change : undefined;
  return {
    asset: identityOf(change.identity),
    origin: originOfEdges(change.identity, upsert?.origin ?? ''),
    references: upsert?.references,
    renamed_from: upsert?.renamedFrom,
    is_definition:
      upsert?.matchNames === true &&
      upsert.evidence !== 'observed' &&
      !upsert.isWithdrawal &&
      !upsert.isSecondhand,
    is_revived: reply.changelog.some(({ path, to }) => path[0] === 'is_deleted' && !to),
    breaking: reply.breaking,
  };
}
