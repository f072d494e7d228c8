import type { EdgeDetails } from '../lineage/declared-edges.ts';
import { isVague, resolveNames } from '../lineage/names.ts';
import { MAX_NEIGHBOURS_ASKED } from '../lineage/neighbours.ts';
import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import { chunks, groupBy, indexBy } from '../platform/collections.ts';
import { ApiError } from '../platform/errors.ts';
import type { Proposal, ReadReaders } from './proposal.ts';

interface ProposedEdge extends EdgeDetails {
  source: Identity;
  target: Identity;
  origin: string;
  proposed: 'by current name' | 'by old name';
}

const declarerKey = (asset: Identity, origin: string) => `${identityKey(asset)}\0${origin}`;
const has = ({ breaking }: Proposal, kind: string) => breaking.some((change) => change.kind === kind);

/** What proposals change in the lineage. A renamed asset goes by its old name here, as its stored edges do. */
export class Overlay {
  private readonly storedNames = new Map<string, Identity>();
  private readonly oldNames = new Set<string>();
  private readonly states = new Map<string, { is_deleted: boolean }>();
  private readonly declarations = new Map<string, Proposal>();
  private readonly redefined = new Set<string>();
  private readonly edges: Map<string, ProposedEdge[]>;

  static async of(proposals: Proposal[], read: ReadReaders): Promise<Overlay> {
    return new Overlay(proposals, await meaningsOfVagueNames(proposals, read));
  }

  private constructor(
    proposals: Proposal[],
    private readonly meanings: Map<string, Identity>,
  ) {
    for (const proposal of proposals) {
      const { asset, renamed_from } = proposal;
      if (!renamed_from || !has(proposal, 'asset_renamed')) continue;
      this.storedNames.set(identityKey(asset), renamed_from);
      this.oldNames.add(identityKey(renamed_from));
    }
    for (const proposal of proposals) this.add(proposal);
    const edges = [...this.declarations.values()].flatMap((proposal) => this.edgesOf(proposal));
    this.edges = groupBy(edges, ({ source }) => identityKey(source));
  }

  storedName(name: Identity): Identity {
    return this.storedNames.get(identityKey(name)) ?? name;
  }

  stateOf(asset: Identity): { is_deleted: boolean } | undefined {
    return this.states.get(identityKey(asset));
  }

  edgesFrom(source: Identity): ProposedEdge[] {
    return this.edges.get(identityKey(source)) ?? [];
  }

  replaces(declarer: Identity, origin: string): boolean {
    return this.declarations.has(declarerKey(declarer, origin));
  }

  redefines(asset: Identity): boolean {
    return this.redefined.has(identityKey(asset));
  }

  private add(proposal: Proposal): void {
    const asset = this.storedName(proposal.asset);
    const isDeleted = has(proposal, 'asset_deleted');
    if (isDeleted ? !proposal.isCollateral : proposal.is_revived)
      this.states.set(identityKey(asset), { is_deleted: isDeleted });
    // The edges of a deleted asset are kept, because they lead to what the deletion cuts off.
    if (isDeleted || !proposal.references) return;
    this.declarations.set(declarerKey(asset, proposal.origin), proposal);
    if (proposal.is_definition) this.redefined.add(identityKey(asset));
  }

  private edgesOf({ asset: identity, origin, references = [] }: Proposal): ProposedEdge[] {
    const asset = this.storedName(identity);
    return references.map(({ direction, node, props, columns }) => {
      const name = this.meanings.get(identityKey(node)) ?? node;
      const [source, target] =
        direction === 'upstream' ? [this.storedName(name), asset] : [asset, this.storedName(name)];
      const isOld = this.oldNames.has(identityKey(name)) && !this.storedNames.has(identityKey(name));
      return { source, target, origin, props, columns, proposed: isOld ? 'by old name' : 'by current name' };
    });
  }
}

/** A reference without its type or service means the proposed asset that it fits, or else the stored one. */
async function meaningsOfVagueNames(
  proposals: Proposal[],
  read: ReadReaders,
): Promise<Map<string, Identity>> {
  const names = proposals.flatMap(({ references = [] }) =>
    references.map(({ node }) => node).filter(isVague),
  );
  const vague = [...indexBy(names, identityKey).values()];
  const stored: Identity[] = [];
  for (const chunk of chunks(vague, MAX_NEIGHBOURS_ASKED))
    stored.push(...(await read(chunk)).slice(0, chunk.length).map(({ asset }) => identityOf(asset)));
  const proposed = indexBy(
    proposals.map(({ asset }) => asset),
    identityKey,
  );
  const assets = [...proposed.values()].map((identity) => ({ ...identity, is_deleted: false }));
  const meanings = resolveNames(stored.filter(isVague), { assets, nodes: [] });
  return new Map(
    vague.map((name, at) => {
      const meaning = meanings.get(identityKey(stored[at] as Identity));
      return [
        identityKey(name),
        !meaning || meaning instanceof ApiError ? (stored[at] as Identity) : meaning,
      ];
    }),
  );
}
