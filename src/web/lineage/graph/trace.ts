import type { ColumnMapping, Direction } from '../../../client/index.ts';
import { outermost, overlaps } from '../../lib/columns.ts';
import { DIRECTIONS, edgesFrom, farEnd, type Graph, type GraphEdge, withEdges } from './graph.ts';

/** Where a column comes from and where it goes, as far as mappings prove it. */
export interface Trace {
  /** By node. A node that only reads the column has an empty set. */
  columns: Map<string, Set<string>>;
  /** The edges that carry the column, with only those mappings, and the edges without mappings that may. */
  graph: Graph;
}

export function traceColumn(graph: Graph, root: string, column: string): Trace {
  const columns = new Map([[root, new Set([column])]]);
  const followed = new Map<GraphEdge, Set<ColumnMapping>>();
  for (const direction of DIRECTIONS) {
    const touching = mappingFinder(direction);
    // A Map's iterator also visits what is added on the way, so this is the walk's queue.
    const steps = new Map([[JSON.stringify([root, column]), { node: root, name: column }]]);
    for (const { node, name } of steps.values()) {
      for (const edge of edgesFrom(graph, node, direction)) {
        if (edge.columns.length === 0) followed.set(edge, new Set());
        const next = farEnd(edge, direction);
        for (const mapping of touching(edge, name)) {
          const reached = direction === 'downstream' ? mapping.to : mapping.from;
          const known = columns.get(next) ?? new Set();
          followed.set(edge, (followed.get(edge) ?? new Set<ColumnMapping>()).add(mapping));
          columns.set(next, reached ? known.add(reached) : known);
          if (reached) steps.set(JSON.stringify([next, reached]), { node: next, name: reached });
        }
      }
    }
  }
  const edges = [...followed].map(([edge, mappings]) => ({ ...edge, columns: [...mappings] }));
  return { columns, graph: withEdges(graph, edges) };
}

/** Gives an edge's mappings of one column. It indexes them, because one column may fan out into thousands. */
function mappingFinder(direction: Direction) {
  const near = ({ from, to = '' }: ColumnMapping) => (direction === 'downstream' ? from : to);
  const indexes = new Map<GraphEdge, Map<string, ColumnMapping[]>>();
  return (edge: GraphEdge, name: string): ColumnMapping[] => {
    const index = indexes.get(edge) ?? Map.groupBy(edge.columns, (mapping) => outermost(near(mapping)));
    indexes.set(edge, index);
    return index.get(outermost(name))?.filter((mapping) => overlaps(near(mapping), name)) ?? [];
  };
}

/** An edge that uses no column, as for `count(*)`, has a mapping from this. */
export const NO_COLUMN = '(rows)';

/** The columns of a node that its edges mention, which may be all that is known of its schema. */
export function mappedColumns(graph: Graph, key: string): string[] {
  const mappings = (direction: Direction) => edgesFrom(graph, key, direction).flatMap((edge) => edge.columns);
  return [
    ...mappings('upstream').flatMap(({ to }) => to || []),
    ...mappings('downstream').flatMap(({ from }) => (from === NO_COLUMN ? [] : from)),
  ];
}
