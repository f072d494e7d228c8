import { combineDetails, type EdgeDetails } from '../lineage/declared-edges.ts';
import type { GraphEdge, GraphNode, Walkable } from '../lineage/graph.ts';
import { MAX_NEIGHBOURS_ASKED, type Neighbour } from '../lineage/neighbours.ts';
import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import { ROWS_ONLY } from '../model/schemas/lineage.ts';
import { chunks, groupBy } from '../platform/collections.ts';
import type { User } from '../platform/users.ts';
import type { Overlay } from './overlay.ts';
import { isBoundView, type ReadReaders } from './proposal.ts';

export type OwnedNode = GraphNode & { owners: User[] };

/** What one declarer says of an edge that leaves a node. */
export interface Reader extends EdgeDetails {
  target: OwnedNode;
  origin: string;
  /** Whether the proposals declare it, and if so, whether by a name that they take away. */
  proposed?: 'by current name' | 'by old name';
}

/** The lineage as it would be after some proposals, which may fix one asset while they break another. */
export class ProposedGraph implements Walkable {
  private readonly nodes = new Map<string, OwnedNode>();
  private readonly readers = new Map<GraphNode, Reader[]>();
  private readonly edges = new Map<GraphNode, GraphEdge[]>();
  /** Nodes that only proposed edges have named so far. Their ids and owners are still to be read. */
  private readonly unread = new Set<GraphNode>();

  constructor(
    private readonly read: ReadReaders,
    private readonly overlay: Overlay,
  ) {}

  node(name: Identity): OwnedNode {
    const key = identityKey(name);
    let node = this.nodes.get(key);
    if (!node) {
      node = {
        ...identityOf(name),
        key: this.nodes.size + 1,
        id: '',
        name: '',
        is_deleted: false,
        owners: [],
      };
      this.nodes.set(key, node);
      this.unread.add(node);
    }
    return node;
  }

  /** Only walks downstream are supported. */
  async expand(nodes: GraphNode[]): Promise<void> {
    await this.load(nodes);
    if (this.unread.size === 0) return;
    const targets = nodes.flatMap((node) => this.readersOf(node).map(({ target }) => target));
    await this.load(targets.filter((target) => this.unread.has(target)));
  }

  edgesOf(source: GraphNode): GraphEdge[] {
    let edges = this.edges.get(source);
    if (!edges) {
      edges = toEdges(source, this.readersOf(source));
      if (this.readers.has(source)) this.edges.set(source, edges);
    }
    return edges;
  }

  readersOf(source: GraphNode): Reader[] {
    return this.readers.get(source) ?? [];
  }

  private async load(nodes: GraphNode[]): Promise<void> {
    const missing = new Set(nodes.filter((node) => !this.readers.has(node)));
    // Read ahead along the proposed edges, which the catalog cannot do.
    for (const node of missing) {
      if (missing.size >= MAX_NEIGHBOURS_ASKED) break;
      for (const { target } of this.overlay.edgesFrom(node))
        if (!this.readers.has(this.node(target))) missing.add(this.node(target));
    }
    for (const chunk of chunks([...missing], MAX_NEIGHBOURS_ASKED)) {
      const wanted = chunk.filter((node) => !this.readers.has(node));
      for (const { asset, edges } of wanted.length > 0 ? await this.read(wanted.map(identityOf)) : []) {
        const source = this.learn(asset);
        const stored = edges.map((edge) => ({ ...edge, target: this.learn(edge.asset) }));
        if (!this.readers.has(source)) this.readers.set(source, this.afterProposals(source, stored));
      }
    }
  }

  private learn(asset: Neighbour): OwnedNode {
    const node = this.node(asset);
    if (this.unread.delete(node)) Object.assign(node, asset, this.overlay.stateOf(asset));
    return node;
  }

  private afterProposals(source: OwnedNode, stored: (Reader & { declared_by: string })[]): Reader[] {
    const proposed = this.overlay
      .edgesFrom(source)
      .map((edge) => ({ ...edge, target: this.node(edge.target) }));
    const byFate = groupBy(stored, (edge) => {
      const declarer = edge.declared_by === 'source' ? source : edge.target;
      const isOutdated = isBoundView(edge) && this.overlay.redefines(declarer);
      return isOutdated || this.overlay.replaces(declarer, edge.origin) ? 'ended' : 'kept';
    });
    const ended = (byFate.get('ended') ?? []).filter(({ target }) => this.overlay.redefines(target));
    return [...withoutEndedUses(byFate.get('kept') ?? [], ended, proposed), ...proposed];
  }
}

/**
 * The job that last built a model tells what the model's old SQL read. A column that the new SQL has
 * stopped reading is taken out of the job's mappings too, or the job would still lead to the model.
 */
function withoutEndedUses(kept: Reader[], ended: Reader[], proposed: Reader[]): Reader[] {
  if (ended.length === 0) return kept;
  const usesOf = (edges: Reader[]) =>
    edges.flatMap(({ target, columns }) => columns.map(({ from }) => use(target.urn, from)));
  const unknown = new Set(proposed.flatMap(({ target, columns }) => (columns.length > 0 ? [] : target)));
  const gone = new Set(usesOf(ended.filter(({ target }) => !unknown.has(target))));
  for (const still of usesOf(proposed)) gone.delete(still);
  return kept.map((edge) => {
    if (edge.target.type !== 'job' || edge.columns.length === 0) return edge;
    const columns = edge.columns.filter(
      ({ from, to = '' }) => !gone.has(use(to.slice(0, to.lastIndexOf('#')), from)),
    );
    // An empty list would say that nothing is known of the edge.
    return { ...edge, columns: columns.length > 0 ? columns : [{ from: ROWS_ONLY.from }] };
  });
}

const use = (urn: string, column: string) => `${urn}\0${column.toLowerCase()}`;

export function toEdges(source: GraphNode, readers: Reader[]): GraphEdge[] {
  return [...groupBy(readers, ({ target }) => target)].map(([target, same]) => {
    const { props, columns } = same.length === 1 ? (same[0] as Reader) : combineDetails(same);
    return { source, target, declarer: target, props, columns };
  });
}
