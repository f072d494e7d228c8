import { ColumnSet } from '../../lineage/columns/column-set.ts';
import type { Trace } from '../../lineage/columns/trace-columns.ts';
import type { GraphNode } from '../../lineage/graph.ts';
import { groupBy } from '../../platform/collections.ts';

/** Bounds the work for one request, which could otherwise be every tag times every mapping. */
const MAX_STEPS = 1_000_000;

interface Link {
  source: GraphNode;
  from: string;
  target: GraphNode;
  to: string;
}

/** Nested columns share a key with the column that holds them. `ColumnSet` then tells them apart. */
const keyOf = (node: GraphNode, column: string) => `${node.key} ${column.toLowerCase().split('.', 1)[0]}`;

/** The mappings that lead to a root, followed the other way: from a tagged column down to the root's. */
export class ColumnFlow {
  readonly sources: Set<GraphNode>;
  private readonly links: Map<string, Link[]>;
  private steps = 0;

  constructor(
    private readonly root: GraphNode,
    private readonly trace: Trace,
  ) {
    const links = [...trace.links].flatMap(([{ from, to }, { source, target }]) =>
      to ? { source, from, target, to } : [],
    );
    this.sources = new Set(links.map(({ source }) => source));
    this.links = groupBy(links, ({ source, from }) => keyOf(source, from));
  }

  get truncated(): boolean {
    return this.trace.truncated || this.steps > MAX_STEPS;
  }

  /** The root's columns that this column feeds, each with the number of edges between them. */
  fedBy(source: GraphNode, column: string): Map<string, number> {
    const fed = new Map<string, number>();
    const followed = new Set<Link>();
    const queue = [{ node: source, name: column, distance: 0 }];
    for (const { node, name, distance } of queue) {
      const tagged = new ColumnSet([name]);
      for (const link of this.links.get(keyOf(node, name)) ?? []) {
        if (++this.steps > MAX_STEPS) return fed;
        if (followed.has(link) || !tagged.overlaps(link.from)) continue;
        followed.add(link);
        queue.push({ node: link.target, name: link.to, distance: distance + 1 });
        if (link.target === this.root && !fed.has(link.to)) fed.set(link.to, distance + 1);
      }
    }
    return fed;
  }
}
