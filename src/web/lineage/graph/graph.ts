import type {
  ColumnMapping,
  Direction,
  Edge,
  Identity,
  Lineage,
  LineageNode,
} from '../../../client/index.ts';

export const DIRECTIONS: Direction[] = ['upstream', 'downstream'];

export interface GraphNode extends Omit<LineageNode, 'distance'> {
  key: string;
  /** Of its latest probe. */
  status?: string;
}

export interface GraphEdge {
  key: string;
  source: string;
  target: string;
  /** Empty if it has no column lineage. */
  columns: ColumnMapping[];
}

/** All that has been fetched. Only a part of it is drawn. */
export interface Graph {
  nodes: Map<string, GraphNode>;
  /** The edges that leave each node in each direction. */
  edges: Record<Direction, Map<string, GraphEdge[]>>;
  isTruncated: boolean;
}

export function nodeKey({ type, service, urn }: Identity): string {
  return `${encodeURIComponent(type)}/${encodeURIComponent(service)}/${urn}`;
}

/** Keys come back from the address bar, where anything may have happened to them. */
export function parseNodeKey(key: string): Identity | undefined {
  const [, type = '', service = '', urn] = /^([^/]*)\/([^/]*)\/(.+)$/s.exec(key) ?? [];
  try {
    return urn ? { urn, type: decodeURIComponent(type), service: decodeURIComponent(service) } : undefined;
  } catch {
    return undefined;
  }
}

export const edgesFrom = (graph: Graph, key: string, direction: Direction) =>
  graph.edges[direction].get(key) ?? [];

export const farEnd = (edge: GraphEdge, direction: Direction) =>
  direction === 'upstream' ? edge.source : edge.target;

/** Joins the answers about the root and about each expanded node, which overlap. */
export function buildGraph(parts: Lineage[]): Graph {
  const nodes = new Map<string, GraphNode>();
  for (const { nodes: listed, node_attrs } of parts) {
    for (const node of listed) {
      const status = Object.hasOwn(node_attrs, node.urn)
        ? node_attrs[node.urn]?.probes.latest.status
        : undefined;
      nodes.set(nodeKey(node), { ...node, key: nodeKey(node), name: node.name || node.urn, status });
    }
  }
  const edges = new Map(parts.flatMap(({ data }) => data.map(toGraphEdge)).map((edge) => [edge.key, edge]));
  return withEdges({ nodes, isTruncated: parts.some(({ truncated }) => truncated) }, [...edges.values()]);
}

export function withEdges(graph: Omit<Graph, 'edges'>, edges: GraphEdge[]): Graph {
  const [upstream, downstream] = [new Map<string, GraphEdge[]>(), new Map<string, GraphEdge[]>()];
  for (const edge of edges) {
    append(downstream, edge.source, edge);
    append(upstream, edge.target, edge);
  }
  return { ...graph, edges: { upstream, downstream } };
}

function toGraphEdge(edge: Edge): GraphEdge {
  const [source, target] = [nodeKey(edge.source), nodeKey(edge.target)];
  return { key: JSON.stringify([source, target]), source, target, columns: edge.columns ?? [] };
}

function append(lists: Map<string, GraphEdge[]>, key: string, edge: GraphEdge): void {
  const list = lists.get(key);
  if (list) list.push(edge);
  else lists.set(key, [edge]);
}
