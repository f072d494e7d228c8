import type { Direction } from '../model/schemas/lineage.ts';
import { giveWay, isTurnOver } from '../platform/turns.ts';
import { crossesDropped, farEnd, type Graph, type GraphEdge, type GraphNode } from './graph.ts';

export const DEFAULT_MAX_EDGES = 200_000;

export interface WalkLimits {
  /** How many edges away to go. Absent or 0 means to the end. */
  level?: number;
  maxEdges?: number;
  includeDeleted?: boolean;
  /** Pass through a dropped table that live jobs still write and read. */
  throughDropped?: boolean;
}

export interface Walk {
  /** Nearest first, each once. */
  edges: GraphEdge[];
  distances: Map<GraphNode, number>;
  truncated: boolean;
}

/** Breadth first. Each direction keeps to itself, so both together give ancestors and descendants only. */
export async function walk(
  graph: Graph,
  roots: GraphNode[],
  directions: Direction[],
  {
    level = 0,
    maxEdges = DEFAULT_MAX_EDGES,
    includeDeleted = false,
    throughDropped = false,
  }: WalkLimits = {},
): Promise<Walk> {
  const isShown = (node: GraphNode) => includeDeleted || !node.is_deleted;
  const start = roots.filter(isShown);
  const sides = directions.map((direction) => ({ direction, frontier: start, visited: new Set(start) }));
  const distances = new Map(start.map((root) => [root, 0]));
  const edges = new Map<string, GraphEdge>();
  const result = (truncated: boolean) => ({ edges: [...edges.values()], distances, truncated });

  for (let distance = 1; sides.some(({ frontier }) => frontier.length > 0); distance++) {
    if (level > 0 && distance > level) break;
    await Promise.all(
      sides.map((side) => graph.expand(side.frontier, side.direction, { readAhead: level === 0 })),
    );
    for (const side of sides) {
      const outgoing = side.frontier.flatMap((node) => graph.edgesOf(node, side.direction));
      side.frontier = [];
      for (const edge of outgoing) {
        if (isTurnOver()) await giveWay();
        const far = farEnd(edge, side.direction);
        const near = far === edge.source ? edge.target : edge.source;
        if (!(isShown(near) && isShown(far)) && !(throughDropped && crossesDropped(near, far))) continue;
        // On a cycle, both directions come to the same edge.
        const key = `${edge.source.key} ${edge.target.key}`;
        if (edges.size === maxEdges && !edges.has(key)) return result(true);
        edges.set(key, edge);
        if (!distances.has(far)) distances.set(far, distance);
        if (!side.visited.has(far)) side.frontier.push(far);
        side.visited.add(far);
      }
    }
  }
  return result(false);
}
