import type { ColumnMapping, Direction } from '../../model/schemas/lineage.ts';
import { giveWay, isTurnOver } from '../../platform/turns.ts';
import { crossesDropped, farEnd, type GraphEdge, type GraphNode, isJob, type Walkable } from '../graph.ts';
import { DEFAULT_MAX_EDGES, type WalkLimits } from '../walk.ts';
import { ColumnSet } from './column-set.ts';
import { JobPaths } from './job-paths.ts';

/**
 * Why a node is reached. `column`: mappings lead all the way to it. `rows`: the columns decide which rows
 * an asset before it has. `asset`: an edge on the way has no mappings, so any column may be hit.
 */
export type Certainty = 'column' | 'rows' | 'asset';

/** How a trace first came to a node. */
export interface Reach {
  node: GraphNode;
  distance: number;
  previous?: Reach;
  certainty: Certainty;
  /** The node's columns that the mappings lead to. */
  columns: Set<string>;
}

export interface Trace {
  /** Nearest first, without the root. A node is here once, by the most certain way. */
  reached: Reach[];
  /** The mappings that were followed. */
  links: Map<ColumnMapping, GraphEdge>;
  truncated: boolean;
}

export interface TraceOptions extends WalkLimits {
  /** Follow only mappings: stop at an edge that has none, and after one that decides rows. */
  provenOnly?: boolean;
}

/** The root's columns to follow: these, all that are mapped, or none, to follow the asset as a whole. */
export type TraceStart = string[] | 'every column' | 'whole asset';

/**
 * Follows column lineage breadth first. A node's edges are read once, and each of its columns is followed
 * once. An edge whose mappings miss the columns ends the trace there, and so does a deleted asset.
 */
export function traceColumns(
  graph: Walkable,
  root: GraphNode,
  start: TraceStart,
  direction: Direction,
  options: TraceOptions = {},
): Promise<Trace> {
  return new Tracer(graph, root, direction, options).run(start);
}

/** What to follow from a node in the next round. */
interface Step {
  /** The columns that are new since it was last followed. Absent means all of them. */
  columns?: string[];
  /** The outputs to follow, of a job whose other outputs are decided by mappings. */
  only?: Set<GraphNode>;
}

/** Shared by all that are hit as a whole, since only mappings add columns. */
const NO_COLUMNS = new Set<string>();

class Tracer {
  /** From the least certain to the most. */
  private readonly reaches: Record<Certainty, Map<GraphNode, Reach>> = {
    asset: new Map(),
    rows: new Map(),
    column: new Map(),
  };
  private readonly links = new Map<ColumnMapping, GraphEdge>();
  private readonly jobPaths: JobPaths;
  /** The nodes that are hit as a whole, and whose every edge is followed or about to be. */
  private readonly finished = new Set<Reach>();
  private next = new Map<Reach, Step>();

  constructor(
    private readonly graph: Walkable,
    private readonly root: GraphNode,
    private readonly direction: Direction,
    private readonly options: TraceOptions,
  ) {
    this.jobPaths = new JobPaths(graph);
  }

  async run(start: TraceStart): Promise<Trace> {
    const { level = 0, maxEdges = DEFAULT_MAX_EDGES, provenOnly } = this.options;
    const seen = new Set<GraphEdge>();
    this.begin(start);
    for (let distance = 1; this.next.size > 0 && (level === 0 || distance <= level); distance++) {
      const frontier = this.next;
      this.next = new Map();
      const reaches = [...frontier.keys()];
      await this.graph.expand(
        reaches.map(({ node }) => node),
        this.direction,
        { readAhead: level === 0 },
      );
      if (!provenOnly)
        await this.jobPaths.prepare(
          reaches.filter(({ certainty }) => certainty === 'column').map(({ node }) => node),
        );

      for (const [reach, { columns, only }] of frontier) {
        if (isTurnOver()) await giveWay();
        const wanted = columns && new ColumnSet(columns);
        for (const edge of this.graph.edgesOf(reach.node, this.direction)) {
          if (isTurnOver()) await giveWay();
          if (seen.add(edge).size > maxEdges) return this.result(true);
          const far = farEnd(edge, this.direction);
          if (!this.mayCross(reach.node, far) || only?.has(far) === false) continue;
          if (reach.certainty !== 'column') this.hitWhole(far, reach, distance, reach.certainty);
          else {
            this.followMappings(edge, reach, wanted, distance);
            if (!provenOnly) this.followUnmapped(edge, reach, wanted, distance);
          }
        }
      }
    }
    return this.result(false);
  }

  private begin(start: TraceStart): void {
    const columns = Array.isArray(start) ? start : undefined;
    const certainty = start === 'whole asset' ? 'asset' : 'column';
    const reach: Reach = { node: this.root, distance: 0, certainty, columns: new Set(columns) };
    // A cycle that hits the root as a whole says nothing new about it.
    for (const known of Object.values(this.reaches)) known.set(this.root, reach);
    this.finished.add(reach);
    this.next.set(reach, { columns });
  }

  /** The root may be deleted: what a deletion has cut off is a fair question. */
  private mayCross(near: GraphNode, far: GraphNode): boolean {
    const { includeDeleted, throughDropped } = this.options;
    if (includeDeleted || (!far.is_deleted && (near === this.root || !near.is_deleted))) return true;
    return throughDropped === true && crossesDropped(near, far);
  }

  private followMappings(edge: GraphEdge, previous: Reach, wanted: ColumnSet | undefined, distance: number) {
    const node = farEnd(edge, this.direction);
    for (const mapping of edge.columns) {
      if (!this.leadsFrom(mapping, wanted)) continue;
      this.links.set(mapping, edge);
      const reach = this.reach(node, previous, distance, 'column');
      if (mapping.rows && !this.options.provenOnly) this.hitWhole(node, previous, distance, 'rows');
      const column = this.direction === 'upstream' ? mapping.from : mapping.to;
      if (!column || reach.columns.has(column)) continue;
      reach.columns.add(column);
      if (!this.next.get(reach)?.columns?.push(column)) this.next.set(reach, { columns: [column] });
    }
  }

  /** Whatever no mappings decide may use any column. */
  private followUnmapped(edge: GraphEdge, previous: Reach, wanted: ColumnSet | undefined, distance: number) {
    const { target } = edge;
    const isUnmapped = edge.columns.length === 0;
    if (!isJob(target)) {
      if (isUnmapped && !this.jobPaths.isMappedViaJob(edge))
        this.hitWhole(target, previous, distance, 'asset');
      return;
    }
    const beside = isUnmapped ? this.jobPaths.mappedBeside(edge) : [];
    const outputs = this.jobPaths.undecidedOutputs(edge);
    if (outputs.length > 0 || (isUnmapped && beside.length === 0))
      this.hitWhole(target, previous, distance, 'asset', outputs);
    if (beside.some(({ columns }) => columns.some((mapping) => this.leadsFrom(mapping, wanted))))
      this.reach(target, previous, distance, 'column');
  }

  private hitWhole(node: GraphNode, previous: Reach, distance: number, why: Certainty, only?: GraphNode[]) {
    const reach = this.reach(node, previous, distance, why);
    if (this.finished.has(reach)) return;
    if (!only) this.finished.add(reach);
    const outputs = only && (this.next.get(reach)?.only ?? new Set<GraphNode>());
    for (const output of only ?? []) outputs?.add(output);
    this.next.set(reach, { only: outputs });
  }

  private reach(node: GraphNode, previous: Reach, distance: number, certainty: Certainty): Reach {
    const known = this.reaches[certainty];
    let reach = known.get(node);
    if (!reach) {
      reach = {
        node,
        distance,
        previous,
        certainty,
        columns: certainty === 'column' ? new Set() : NO_COLUMNS,
      };
      known.set(node, reach);
    }
    return reach;
  }

  private leadsFrom(mapping: ColumnMapping, wanted: ColumnSet | undefined): boolean {
    const column = this.direction === 'upstream' ? mapping.to : mapping.from;
    return !wanted || (column !== undefined && wanted.overlaps(column));
  }

  private result(truncated: boolean): Trace {
    const { asset: best, rows, column } = this.reaches;
    for (const surer of [rows, column]) for (const [node, reach] of surer) best.set(node, reach);
    best.delete(this.root);
    const reached = [...best.values()].filter(({ node }) => this.options.includeDeleted || !node.is_deleted);
    return { reached: reached.sort((a, b) => a.distance - b.distance), links: this.links, truncated };
  }
}
