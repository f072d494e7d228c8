import { groupBy, indexBy } from '../../platform/collections.ts';
import { type GraphEdge, type GraphNode, isJob, type Walkable } from '../graph.ts';

const isMapped = (edge: GraphEdge) => edge.columns.length > 0;

/**
 * One path can be in the graph twice: dbt declares `orders → report`, and an OpenLineage event declares
 * `orders → job → report`. If only one of the two has mappings, they decide for both. Two jobs are two
 * paths, though: what one of them maps says nothing about what the other reads.
 */
export class JobPaths {
  constructor(private readonly graph: Walkable) {}

  /** Reads the edges of the jobs that read these nodes, which must be expanded already. */
  prepare(sources: GraphNode[]): Promise<void> {
    const targets = sources.flatMap((source) => this.liveEdges(source).map(({ target }) => target));
    return this.graph.expand(targets.filter(isJob), 'downstream', { readAhead: false });
  }

  /** Whether a job maps columns from one end of this direct edge to the other. */
  isMappedViaJob({ source, target }: GraphEdge): boolean {
    return this.mappedViaJob(source).has(target);
  }

  /** The direct edges with mappings that run beside this edge into a job, one for each output that has one. */
  mappedBeside({ source, target: job }: GraphEdge): GraphEdge[] {
    const direct = this.mappedDirect(source);
    return direct.size === 0 ? [] : this.outEdges(job).flatMap(({ target }) => direct.get(target) ?? []);
  }

  /**
   * The outputs of a job that no mappings connect with this input, so that any of its columns may feed
   * them. Mappings to `<output URN>#<column>` speak for that output only; others speak for the whole job.
   */
  undecidedOutputs(entry: GraphEdge): GraphNode[] {
    if (isMapped(entry) && !entry.columns.some(({ to }) => to?.includes('#'))) return [];
    const direct = this.mappedDirect(entry.source);
    return this.outEdges(entry.target)
      .filter((exit) => !(isMapped(entry) && isMapped(exit)) && !direct.has(exit.target))
      .map(({ target }) => target);
  }

  private outputsFedBy({ target: job, columns }: GraphEdge): GraphNode[] {
    const exits = this.exitsOf(job);
    const entered = columns.some(({ rows }) => rows)
      ? [...exits.keys()]
      : [...new Set(columns.flatMap(({ to }) => to?.toLowerCase() ?? []))];
    return entered.flatMap((column) => exits.get(column) ?? []).map(({ target }) => target);
  }

  private readonly mappedViaJob = memoize((source: GraphNode) => {
    const entries = this.liveEdges(source).filter(({ target }) => isJob(target));
    return new Set(entries.flatMap((entry) => this.outputsFedBy(entry)));
  });

  private readonly mappedDirect = memoize((source: GraphNode) => {
    const direct = this.liveEdges(source).filter((edge) => isMapped(edge) && !isJob(edge.target));
    return indexBy(direct, ({ target }) => target);
  });

  private readonly exitsOf = memoize((job: GraphNode) => {
    const exits = this.liveEdges(job).flatMap(({ target, columns }) =>
      columns.map(({ from }) => ({ from, target })),
    );
    return groupBy(exits, ({ from }) => from.toLowerCase());
  });

  private outEdges(node: GraphNode): GraphEdge[] {
    return this.graph.edgesOf(node, 'downstream');
  }

  private liveEdges(node: GraphNode): GraphEdge[] {
    return this.outEdges(node).filter(({ target }) => !target.is_deleted);
  }
}

function memoize<Value>(compute: (node: GraphNode) => Value): (node: GraphNode) => Value {
  const known = new Map<GraphNode, Value>();
  return (node) => {
    if (!known.has(node)) known.set(node, compute(node));
    return known.get(node) as Value;
  };
}
