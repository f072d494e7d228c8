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
  const mayCross = (near: GraphNode, far: GraphNode) =>
    (isShown(near) && isShown(far)) || (throughDropped && crossesDropped(near, far));
  const sides = directions.map((direction) => ({
    direction,
    frontier: start,
    /** The nodes that this side has come to, and whether it has followed their edges yet. */
    isFollowed: new Map(start.map((root) => [root, false])),
  }));
  const distances = new Map(start.map((root) => [root, 0]));
  const edges: GraphEdge[] = [];

  for (let distance = 1; sides.some(({ frontier }) => frontier.length > 0); distance++) {
    if (level > 0 && distance > level) break;
    await Promise.all(
      sides.map((side) => graph.expand(side.frontier, side.direction, { readAhead: level === 0 })),
    );
    for (const side of sides) {
      const { direction, frontier, isFollowed } = side;
      const opposite = sides.find((other) => other !== side);
      side.frontier = [];
      for (const near of frontier) {
        for (const edge of graph.edgesOf(near, direction)) {
          if (isTurnOver()) await giveWay();
          const far = farEnd(edge, direction);
          if (!mayCross(near, far)) continue;
          // On a cycle, the other direction may have crossed this edge already, from its far end.
          if (!(opposite?.isFollowed.get(far) && mayCross(far, near))) {
            if (edges.length === maxEdges) return { edges, distances, truncated: true };
            edges.push(edge);
          }
          if (isFollowed.has(far)) continue;
          isFollowed.set(far, false);
          side.frontier.push(far);
          if (!distances.has(far)) distances.set(far, distance);
        }
        isFollowed.set(near, true);
      }
    }
  }
  return { edges, distances, truncated: false };
}
