import type { ColumnMapping, Direction } from '../model/schemas/lineage.ts';
import { ColumnSet } from './column-set.ts';
import { farEnd, type Graph, type GraphEdge, type GraphNode } from './graph.ts';
import { DEFAULT_MAX_EDGES, type WalkLimits } from './walk.ts';

/** How a trace first came to a node. */
export interface Reach {
  node: GraphNode;
  distance: number;
  previous?: Reach;
  /** Whether mappings lead all the way here. If not, an edge on the way has none, and any column may be hit. */
  isProven: boolean;
  /** The node's columns that the mappings lead to. */
  columns: Set<string>;
}

export interface Trace {
  /** Nearest first, without the root. A node is here once, by a proven way if there is one. */
  reached: Reach[];
  /** The mappings that were followed. */
  links: Map<ColumnMapping, GraphEdge>;
  truncated: boolean;
}

export interface TraceOptions extends WalkLimits {
  /** Stop at an edge that has no mappings. */
  provenOnly?: boolean;
}

/** The root's columns to follow: these, all that are mapped, or none, to follow the asset as a whole. */
export type TraceStart = string[] | 'every column' | 'whole asset';

/** The columns of a node that are new since it was last followed. Absent means all of them. */
type Frontier = Map<Reach, string[] | undefined>;

/**
 * Follows column lineage breadth first. A node's edges are read once, and each of its columns is followed
 * once. An edge whose mappings miss the columns ends the trace there, and so does a deleted asset.
 */
export async function traceColumns(
  graph: Graph,
  root: GraphNode,
  start: TraceStart,
  direction: Direction,
  options: TraceOptions = {},
): Promise<Trace> {
  const { level = 0, maxEdges = DEFAULT_MAX_EDGES } = options;
  const tracer = new Tracer(direction, options);
  let frontier = tracer.begin(root, start);
  const seen = new Set<GraphEdge>();

  for (let distance = 1; frontier.size > 0 && (level === 0 || distance <= level); distance++) {
    const nodes = [...frontier.keys()].map(({ node }) => node);
    await graph.expand(nodes, direction, { readAhead: level === 0 });
    const next: Frontier = new Map();
    for (const [reach, columns] of frontier) {
      const wanted = columns && new ColumnSet(columns);
      for (const edge of graph.edgesOf(reach.node, direction)) {
        if (seen.add(edge).size > maxEdges) return tracer.result(root, true);
        tracer.follow(edge, reach, wanted, distance, next);
      }
    }
    frontier = next;
  }
  return tracer.result(root, false);
}

class Tracer {
  private readonly proven = new Map<GraphNode, Reach>();
  private readonly assumed = new Map<GraphNode, Reach>();
  private readonly links = new Map<ColumnMapping, GraphEdge>();

  constructor(
    private readonly direction: Direction,
    private readonly options: TraceOptions,
  ) {}

  begin(node: GraphNode, start: TraceStart): Frontier {
    const columns = Array.isArray(start) ? start : undefined;
    const reach = { node, distance: 0, isProven: start !== 'whole asset', columns: new Set(columns) };
    // A cycle of unmapped edges says nothing new about the root.
    this.assumed.set(node, reach);
    this.proven.set(node, reach);
    return new Map([[reach, columns]]);
  }

  follow(edge: GraphEdge, previous: Reach, wanted: ColumnSet | undefined, distance: number, next: Frontier) {
    const node = farEnd(edge, this.direction);
    if (node.is_deleted && !this.options.includeDeleted) return;
    const isProven = previous.isProven && edge.columns.length > 0;
    if (!isProven && this.options.provenOnly) return;
    const mappings = isProven ? edge.columns.filter((mapping) => this.leadsFrom(mapping, wanted)) : [];
    if (isProven && mappings.length === 0) return;

    const known = isProven ? this.proven : this.assumed;
    let reach = known.get(node);
    if (!reach) {
      reach = { node, distance, previous, isProven, columns: new Set() };
      known.set(node, reach);
      next.set(reach, []);
    }
    for (const mapping of mappings) {
      this.links.set(mapping, edge);
      const column = this.direction === 'upstream' ? mapping.from : mapping.to;
      if (!column || reach.columns.has(column)) continue;
      reach.columns.add(column);
      if (!next.get(reach)?.push(column)) next.set(reach, [column]);
    }
  }

  result(root: GraphNode, truncated: boolean): Trace {
    const best = new Map([...this.assumed, ...this.proven]);
    best.delete(root);
    return {
      reached: [...best.values()].sort((a, b) => a.distance - b.distance),
      links: this.links,
      truncated,
    };
  }

  private leadsFrom(mapping: ColumnMapping, wanted: ColumnSet | undefined): boolean {
    const column = this.direction === 'upstream' ? mapping.to : mapping.from;
    return !wanted || (column !== undefined && wanted.overlaps(column));
  }
}
