import type { Direction } from '../../../client/index.ts';
import {
  DIRECTIONS,
  edgesFrom,
  farEnd,
  type Graph,
  type GraphEdge,
  type GraphNode,
  parseNodeKey,
} from './graph.ts';

/** More neighbours than this fold into a group, of which the first few stay in sight. */
const MAX_NEIGHBOURS = 10;
const KEPT_NEIGHBOURS = 6;
/** Layout takes time that grows faster than the graph, and no one reads more than this at once. */
const MAX_NODES = 120;
const MAX_EDGES = 300;

export interface Choices {
  root: string;
  /** How many steps from the root are drawn without being asked for. */
  depth: number;
  /** Sides of nodes that the reader expanded, each a `sideKey`. */
  expanded: ReadonlySet<string>;
  /** Nodes that the reader took out of a group. */
  picked: ReadonlySet<string>;
  /** Nodes that are folded last. */
  preferred?: { has(key: string): boolean };
}

export interface Group {
  key: string;
  parent: string;
  direction: Direction;
  members: GraphNode[];
}

export interface Folded {
  nodes: GraphNode[];
  groups: Group[];
  edges: GraphEdge[];
  /** By `sideKey`: how many neighbours expanding that side would add. */
  expandable: Map<string, number>;
  omittedEdges: number;
}

export const sideKey = (direction: Direction, node: string) => `${direction}:${node}`;

export function parseSideKey(key: string) {
  const direction = DIRECTIONS.find((one) => key.startsWith(sideKey(one, '')));
  const node = direction && parseNodeKey(key.slice(direction.length + 1));
  return node && { node, direction };
}

/** The part of the graph to draw: near the root, with crowds folded into groups. */
export function foldGraph(graph: Graph, choices: Choices): Folded {
  const shown = new Set([choices.root]);
  const groups: Group[] = [];
  const frontier: Step[] = [];
  const walked = new Set<string>();

  // Both directions share one queue, so that the nearest nodes get the room.
  const steps = new Map(DIRECTIONS.map((direction) => stepTo(choices.root, direction, 0)));
  for (const [side, step] of steps) {
    if (step.distance >= choices.depth && !choices.expanded.has(side)) {
      frontier.push(step);
      continue;
    }
    const members = chooseFolded(unseenNeighbours(graph, step, shown), choices, MAX_NODES - shown.size);
    if (members.length > 0) groups.push({ key: side, parent: step.node, direction: step.direction, members });
    const folded = new Set(members.map(({ key }) => key));
    for (const edge of edgesFrom(graph, step.node, step.direction)) {
      const next = farEnd(edge, step.direction);
      if (folded.has(next) || !graph.nodes.has(next)) continue;
      if (!shown.has(next)) walked.add(edge.key);
      shown.add(next);
      if (!steps.has(sideKey(step.direction, next)))
        steps.set(...stepTo(next, step.direction, step.distance + 1));
    }
  }

  const edges = edgesAmong(graph, shown, walked);
  return {
    nodes: [...shown].flatMap((key) => graph.nodes.get(key) ?? []),
    groups: groups
      .map((group) => ({ ...group, members: group.members.filter(({ key }) => !shown.has(key)) }))
      .filter(({ members }) => members.length > 0),
    edges: edges.slice(0, MAX_EDGES),
    expandable: new Map(
      frontier.map((step) => [
        sideKey(step.direction, step.node),
        unseenNeighbours(graph, step, shown).length,
      ]),
    ),
    omittedEdges: Math.max(0, edges.length - MAX_EDGES),
  };
}

interface Step {
  node: string;
  direction: Direction;
  distance: number;
}

function stepTo(node: string, direction: Direction, distance: number): [string, Step] {
  return [sideKey(direction, node), { node, direction, distance }];
}

function unseenNeighbours(graph: Graph, { node, direction }: Step, shown: Set<string>): GraphNode[] {
  const keys = edgesFrom(graph, node, direction).map((edge) => farEnd(edge, direction));
  return keys.filter((key) => !shown.has(key)).flatMap((key) => graph.nodes.get(key) ?? []);
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

function chooseFolded(neighbours: GraphNode[], { picked, preferred }: Choices, room: number): GraphNode[] {
  if (neighbours.length <= Math.min(MAX_NEIGHBOURS, room)) return [];
  const rank = ({ key }: GraphNode) => (preferred?.has(key) ? 0 : 1);
  return neighbours
    .toSorted((a, b) => rank(a) - rank(b) || byName(a.name, b.name))
    .slice(Math.max(0, Math.min(KEPT_NEIGHBOURS, room)))
    .filter(({ key }) => !picked.has(key));
}

/** The edges that brought a node in come first, so that cutting the list short strands none. */
function edgesAmong(graph: Graph, shown: Set<string>, walked: Set<string>): GraphEdge[] {
  return [...shown]
    .flatMap((key) => edgesFrom(graph, key, 'downstream'))
    .filter(({ target }) => shown.has(target))
    .sort((a, b) => Number(walked.has(b.key)) - Number(walked.has(a.key)));
}
