import type { BreakingChange, Client, Identity, UpsertBody } from '../client/index.ts';
import { impactOfProposals } from '../impact/of-proposals.ts';
import type { Proposal, ReadReaders } from '../impact/proposal.ts';
import type { Impact } from '../impact/schema.ts';
import { indexBy } from '../platform/collections.ts';
import { type DryRun, dryRuns } from './dry-runs.ts';
import { inHalves } from './halves.ts';

export interface ProposedBody {
  body: UpsertBody;
  /** Breaking changes that the source knows of, beside those that the catalog can see. */
  breaking?: BreakingChange[];
  /** The body deletes an asset only because of another change, as CASCADE does. */
  isCollateral?: boolean;
}

/**
 * A dry run of any size, judged as one change: a reader is listed only if it would still be broken after all
 * the bodies. It needs only the role reader. The server limits a request, so the impact is worked out here.
 */
export async function checkChanges(client: Client, changes: ProposedBody[]): Promise<DryRun[]> {
  const replies = await dryRuns(
    client,
    changes.map(({ body }) => body),
  );
  const proposals = replies.map((reply, index): Proposal | undefined => {
    if ('error' in reply || !reply.proposal) return undefined;
    const { breaking: known = [], isCollateral } = changes[index] as ProposedBody;
    const breaking = indexBy(
      [...known, ...reply.proposal.breaking],
      ({ kind, column }) => `${kind} ${column.toLowerCase()}`,
    );
    return {
      ...reply.proposal,
      breaking: known.length > 0 ? [...breaking.values()] : reply.proposal.breaking,
      isCollateral,
    };
  });
  const impacts = await impactOf(
    client,
    proposals.filter((proposal) => proposal !== undefined),
  );
  return replies.map((reply, index) => {
    const proposal = proposals[index];
    if ('error' in reply || !proposal) return reply;
    const { data, truncated } = impacts.get(proposal) as Impact;
    return {
      ...reply,
      proposal: undefined,
      breaking: proposal.breaking,
      impact: data,
      impact_truncated: truncated,
    };
  });
}

/** The impact of proposals that came from several dry runs. */
export async function impactOf(client: Client, proposals: Proposal[]): Promise<Map<Proposal, Impact>> {
  const impacts = await impactOfProposals(proposals, readersThrough(client));
  return new Map(proposals.map((proposal, index) => [proposal, impacts[index] as Impact]));
}

function readersThrough(client: Client): ReadReaders {
  const read = async (assets: Identity[]) => {
    const found = await client.lineage.neighbours({ assets, read_ahead: true });
    return { asked: found.slice(0, assets.length), beyond: found.slice(assets.length) };
  };
  return async (assets) => {
    const parts = await inHalves(assets, read);
    return [...parts.flatMap(({ asked }) => asked), ...parts.flatMap(({ beyond }) => beyond)];
  };
}
