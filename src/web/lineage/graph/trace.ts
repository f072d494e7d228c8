import type { Direction } from '../../../client/index.ts';
import { DIRECTIONS, edgesFrom, farEnd, type Graph, type GraphEdge } from './graph.ts';

/** Where a column comes from and where it goes, as far as mappings prove it. */
export interface Trace {
  /** By node. A node that only reads the column has an empty set. */
  columns: Map<string, Set<string>>;
  edges: Set<string>;
  /** Edges without mappings that leave the trace: the column may or may not pass. */
  unmapped: Set<string>;
}

export function traceColumn(graph: Graph, root: string, column: string): Trace {
  const trace: Trace = {
    columns: new Map([[root, new Set([column])]]),
    edges: new Set(),
    unmapped: new Set(),
  };
  for (const direction of DIRECTIONS) {
    // A Map's iterator also visits what is added on the way, so this is the walk's queue.
    const steps = new Map([[JSON.stringify([root, column]), { node: root, name: column }]]);
    for (const { node, name } of steps.values()) {
      for (const edge of edgesFrom(graph, node, direction)) {
        if (!edge.columns?.length) trace.unmapped.add(edge.key);
        const next = farEnd(edge, direction);
        for (const reached of across(edge, direction, name)) {
          const known = trace.columns.get(next) ?? new Set();
          trace.edges.add(edge.key);
          trace.columns.set(next, reached ? known.add(reached) : known);
          if (reached) steps.set(JSON.stringify([next, reached]), { node: next, name: reached });
        }
      }
    }
  }
  return trace;
}

/** The columns at the far end that are tied to this one; "" where it is only read. */
function across({ columns = [] }: GraphEdge, direction: Direction, name: string): string[] {
  return direction === 'downstream'
    ? columns.filter(({ from }) => overlaps(from, name)).map(({ to }) => to ?? '')
    : columns.filter(({ to }) => to && overlaps(to, name)).map(({ from }) => from);
}

/** As impact compares them: in any letter case, and a column overlaps those nested in it. */
function overlaps(one: string, other: string): boolean {
  const [a, b] = [`${one.toLowerCase()}.`, `${other.toLowerCase()}.`];
  return a.startsWith(b) || b.startsWith(a);
}

/** The columns of a node that its edges mention, which may be all that is known of its schema. */
export function mappedColumns(graph: Graph, key: string): string[] {
  const mappings = (direction: Direction) =>
    edgesFrom(graph, key, direction).flatMap((edge) => edge.columns ?? []);
  return [
    ...mappings('upstream').flatMap(({ to }) => to || []),
    ...mappings('downstream').map(({ from }) => from),
  ];
}
