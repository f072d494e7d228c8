import type { Direction } from '../model/schemas/lineage.ts';
import type { Database } from '../platform/database/database.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';
import { giveWay, isTurnOver, mapInTurns } from '../platform/turns.ts';
import { combineDetails, type EdgeDetails } from './declared-edges.ts';
import {
  type DeclaredRow,
  type GraphView,
  type NodeRow,
  READ_AHEAD,
  readDeclaredRows,
  readNodes,
  readNodesNamed,
} from './graph-queries.ts';

export type GraphNode = NodeRow;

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

const NO_EDGES: GraphEdge[] = [];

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
    private readonly view: GraphView = {},
  ) {}

  get asOf(): Timestamp | undefined {
    return this.view.asOf;
  }

  static read<T>(db: Database, orgId: string, view: GraphView, work: (graph: Graph) => Promise<T>) {
    return db.snapshot((tx) => work(new Graph(tx, orgId, view)), { byKey: true });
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
    const frontier = new Set<number>();
    for (const { key } of nodes) if (!known.has(key)) frontier.add(key);
    if (frontier.size === 0) return;
    const rows = await readDeclaredRows(this.tx, [...frontier], direction, {
      // A wide frontier is worth its round trip already.
      readAhead: readAhead && frontier.size < READ_AHEAD,
      asOf: this.asOf,
    });

    const unseen = new Set<number>();
    for (const { far } of rows) if (far !== null && !this.nodes.has(far)) unseen.add(far);
    if (unseen.size > 0)
      await mapInTurns(await readNodes(this.tx, [...unseen], this.view), (node) => this.remember(node));

    for (const declared of runsOf(rows, 'near')) {
      const edges: GraphEdge[] = [];
      for (const same of runsOf(declared, 'far')) {
        if (isTurnOver()) await giveWay();
        if (same[0].far !== null) edges.push(this.toEdge(same, direction));
      }
      if (!known.has(declared[0].near)) known.set(declared[0].near, edges);
    }
    for (const key of frontier) if (!known.has(key)) known.set(key, NO_EDGES);
  }

  edgesOf(node: GraphNode, direction: Direction): GraphEdge[] {
    return this.edges[direction].get(node.key) ?? NO_EDGES;
  }

  private toEdge(same: Run<DeclaredRow>, direction: Direction): GraphEdge {
    const [first] = same;
    const near = this.nodes.get(first.near) as GraphNode;
    const far = this.nodes.get(first.far as number) as GraphNode;
    const { props, columns } = same.length === 1 ? first : combineDetails(same);
    const [source, target] = direction === 'upstream' ? [far, near] : [near, far];
    return { source, target, declarer: first.declarer_id === source.id ? source : target, props, columns };
  }

  /** One object per node, so that walks can tell nodes apart by identity. */
  private remember(node: GraphNode): GraphNode {
    const known = this.nodes.get(node.key);
    if (!known && node.key !== 0) this.nodes.set(node.key, node);
    return known ?? node;
  }
}

type Run<Row> = [Row, ...Row[]];

/** Splits rows wherever a field changes. */
function* runsOf<Row>(rows: Row[], field: keyof Row): Generator<Run<Row>> {
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && rows[end]?.[field] === rows[start]?.[field]) end++;
    yield rows.slice(start, end) as Run<Row>;
  }
}
