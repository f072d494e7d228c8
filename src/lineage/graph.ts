import type { Identity } from '../model/identity.ts';
import type { Direction } from '../model/schemas/lineage.ts';
import { groupBy } from '../platform/collections.ts';
import type { Database } from '../platform/database/database.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';
import { giveWay, isTurnOver, mapInTurns } from '../platform/turns.ts';
import { combineDetails, type EdgeDetails } from './declared-edges.ts';
import {
  type DeclaredRow,
  READ_AHEAD,
  readDeclaredRows,
  readNodes,
  readNodesNamed,
} from './graph-queries.ts';

export interface GraphNode extends Identity {
  key: number;
  /** The asset's id. Empty if it has not been ingested. */
  id: string;
  name: string;
  is_deleted: boolean;
}

/** An edge with what all its declarers say about it. */
export interface GraphEdge extends EdgeDetails {
  source: GraphNode;
  target: GraphNode;
  /** The end that declared it first. */
  declarer: GraphNode;
}

/** What a walk needs of a graph. */
export interface Walkable {
  /** Makes `edgesOf` ready for these nodes. `readAhead` suits a walk that will go on to the end. */
  expand(nodes: GraphNode[], direction: Direction, options: { readAhead: boolean }): Promise<void>;
  edgesOf(node: GraphNode, direction: Direction): GraphEdge[];
}

export const isJob = (node: GraphNode) => node.type === 'job';

/**
 * A pipeline often writes a table, reads it and drops it. Data flows through such a table on every run,
 * so a walk that comes to it from a job goes on to the jobs on its other side.
 */
export const crossesDropped = (near: GraphNode, far: GraphNode) =>
  near.is_deleted ? isJob(far) && !far.is_deleted : isJob(near) && !isJob(far);

export const farEnd = (edge: GraphEdge, direction: Direction) =>
  direction === 'upstream' ? edge.source : edge.target;

/** An organization's lineage at one moment, read as walks need it. No node's edges are kept twice. */
export class Graph implements Walkable {
  private readonly nodes = new Map<number, GraphNode>();
  private readonly edges = {
    upstream: new Map<number, GraphEdge[]>(),
    downstream: new Map<number, GraphEdge[]>(),
  };

  /** `tx` should be a snapshot, so that a walk never sees half of a change. */
  constructor(
    readonly tx: Transaction,
    readonly orgId: string,
    readonly asOf?: Timestamp,
  ) {}

  static read<T>(
    db: Database,
    orgId: string,
    asOf: Timestamp | undefined,
    work: (graph: Graph) => Promise<T>,
  ) {
    return db.snapshot((tx) => work(new Graph(tx, orgId, asOf)), { byKey: true });
  }

  /** The nodes with a URN, and the assets with it that no edge mentions. */
  async find(name: { urn: string; type?: string; service?: string }): Promise<GraphNode[]> {
    const found = await readNodesNamed(this.tx, this.orgId, name.urn, this.asOf);
    return found
      .filter(
        (node) => (name.type ?? node.type) === node.type && (name.service ?? node.service) === node.service,
      )
      .map((node) => this.remember(node));
  }

  async expand(
    nodes: GraphNode[],
    direction: Direction,
    { readAhead }: { readAhead: boolean },
  ): Promise<void> {
    const known = this.edges[direction];
    const frontier = [...new Set(nodes.map(({ key }) => key))].filter((key) => !known.has(key));
    if (frontier.length === 0) return;
    const count = frontier.length + (readAhead ? READ_AHEAD : 0);
    const rows = await readDeclaredRows(this.tx, frontier, count, direction, this.asOf);

    const unseen = new Set(rows.flatMap(({ far }) => (far === null || this.nodes.has(far) ? [] : far)));
    if (unseen.size > 0)
      await mapInTurns(await readNodes(this.tx, [...unseen], this.asOf), (node) => this.remember(node));
    for (const [near, declared] of groupBy(rows, (row) => row.near)) {
      if (!known.has(near)) known.set(near, await this.toEdges(near, declared, direction));
    }
  }

  edgesOf(node: GraphNode, direction: Direction): GraphEdge[] {
    return this.edges[direction].get(node.key) ?? [];
  }

  private async toEdges(
    nearKey: number,
    declared: DeclaredRow[],
    direction: Direction,
  ): Promise<GraphEdge[]> {
    const near = this.nodes.get(nearKey) as GraphNode;
    const edges: GraphEdge[] = [];
    for (const [farKey, same] of groupBy(declared, (row) => row.far)) {
      if (isTurnOver()) await giveWay();
      if (farKey === null) continue;
      const far = this.nodes.get(farKey) as GraphNode;
      const { props, columns } = same.length === 1 ? (same[0] as DeclaredRow) : combineDetails(same);
      const [source, target] = direction === 'upstream' ? [far, near] : [near, far];
      const declarer = same[0]?.declarer_id === source.id ? source : target;
      edges.push({ source, target, declarer, props, columns });
    }
    return edges;
  }

  /** One object per node, so that walks can tell nodes apart by identity. */
  private remember(node: GraphNode): GraphNode {
    if (node.key !== 0 && !this.nodes.has(node.key)) this.nodes.set(node.key, node);
    return this.nodes.get(node.key) ?? node;
  }
}
