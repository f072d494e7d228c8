import { z } from 'zod';
import { type Identity, identityOf } from '../model/identity.ts';
import { assetChoice } from '../model/schemas/asset.ts';
import type { Direction, Edge, LineageReply, LineageV2Reply, UrnEdge } from '../model/schemas/lineage.ts';
import { findByOtherName } from '../names/other-names.ts';
import { timestampInput } from '../platform/http/fields.ts';
import { mapInTurns } from '../platform/turns.ts';
import { latestProbes } from '../probes/read.ts';
import { findCandidates } from '../store/find.ts';
import { toColumnEdges } from './columns/column-edges.ts';
import { traceColumns } from './columns/trace-columns.ts';
import type { Graph, GraphEdge, GraphNode } from './graph.ts';
import { DEFAULT_MAX_EDGES, type WalkLimits, walk } from './walk.ts';

export const walkQuery = z.object({
  level: z.int().min(0).default(0).describe('How many edges away to go; 0 means to the end'),
  max_edges: z.int().min(1).max(1_000_000).default(DEFAULT_MAX_EDGES),
});

const graphQuery = assetChoice.extend({
  ...walkQuery.shape,
  direction: z.enum(['upstream', 'downstream', 'both']).default('both'),
  include_deleted: z.boolean().default(false),
  with_attributes: z.boolean().default(true).describe("Give each node's latest probe"),
  as_of: timestampInput.optional().describe('The graph as it stood at this time'),
});

export const lineageQuery = graphQuery.extend({
  with_nodes: z.boolean().default(false),
  nodes: z.enum(['object', 'urn']).optional().describe("Form of an edge's ends; the default is a setting"),
});

export const lineageV2Query = graphQuery.extend({
  coverage: z.enum(['asset', 'column']).default('asset'),
  column_name: z.string().optional().describe('Trace this column only'),
});

type GraphQuery = z.output<typeof graphQuery> & { urn: string };

export async function readLineage(
  graph: Graph,
  query: GraphQuery & z.output<typeof lineageQuery>,
): Promise<LineageReply> {
  const roots = await findRoots(graph, query);
  const { edges, distances, truncated } = await walk(graph, roots, directionsOf(query), limitsOf(query));
  const nodes = query.with_nodes && [...distances].filter(([node]) => edges.length > 0 || node.id);
  return {
    data: await (query.nodes === 'urn' ? mapInTurns(edges, toUrnEdge) : mapInTurns(edges, toEdge)),
    node_attrs: await attributesOf(graph, [...distances.keys()], query),
    ...(nodes && { nodes: nodes.map(([{ key: _, ...node }, distance]) => ({ ...node, distance })) }),
    truncated,
  };
}

export async function readLineageV2(
  graph: Graph,
  query: GraphQuery & z.output<typeof lineageV2Query>,
): Promise<LineageV2Reply> {
  if (query.coverage === 'column' || query.column_name)
    return readColumnLineage(graph, query, query.column_name);
  const { data, ...rest } = await readLineage(graph, { ...query, nodes: 'urn', with_nodes: false });
  const edges = (data as UrnEdge[]).map(({ source, target, prop }) => ({
    source_asset: source,
    source_column: '',
    target_asset: target,
    target_column: '',
    prop,
  }));
  return { type: 'ASSET_LINEAGE', data: edges, ...rest };
}

/** The nodes with the URN, or if none is a live asset, the asset that has it as another name. */
async function findRoots(graph: Graph, query: GraphQuery): Promise<GraphNode[]> {
  const roots = await graph.find(query);
  if (roots.some(({ id, is_deleted }) => id && !is_deleted)) return roots;
  if (graph.asOf && !roots.some(({ id }) => id)) {
    // The asset may have had another name then.
    const reference = { ...query, id: query.urn, as_of: graph.asOf, include_deleted: true };
    const past = await findCandidates(graph.tx, graph.orgId, reference);
    return past.length === 1 ? graph.find(identityOf(past[0] as Identity)) : roots;
  }
  const other = await findByOtherName(graph.tx, graph.orgId, query);
  return other && other.urn !== query.urn && (roots.length === 0 || !other.is_deleted)
    ? graph.find(other)
    : roots;
}

async function readColumnLineage(graph: Graph, query: GraphQuery, column?: string): Promise<LineageV2Reply> {
  const roots = (await findRoots(graph, query)).filter((root) => query.include_deleted || !root.is_deleted);
  const start = column ? [column] : 'every column';
  const options = { ...limitsOf(query), provenOnly: true };
  const traces = await Promise.all(
    roots.flatMap((root) => directionsOf(query).map((way) => traceColumns(graph, root, start, way, options))),
  );
  const nodes = [...roots, ...traces.flatMap(({ reached }) => reached.map(({ node }) => node))];
  const links = traces.flatMap((trace) => [...trace.links]);
  return {
    type: 'COLUMN_LINEAGE',
    data: toColumnEdges(links),
    node_attrs: await attributesOf(graph, nodes, query),
    truncated: traces.some(({ truncated }) => truncated),
  };
}

function directionsOf({ direction }: GraphQuery): Direction[] {
  return direction === 'both' ? ['upstream', 'downstream'] : [direction];
}

function limitsOf(query: GraphQuery): WalkLimits {
  return { level: query.level, maxEdges: query.max_edges, includeDeleted: query.include_deleted };
}

function toEdge({ source, target, props, columns }: GraphEdge): Edge {
  return {
    source: identityOf(source),
    target: identityOf(target),
    props,
    ...(columns.length > 0 && { columns }),
  };
}

function toUrnEdge({ source, target, declarer, props }: GraphEdge): UrnEdge {
  return { source: source.urn, target: target.urn, prop: { ...props, root: declarer.urn } };
}

async function attributesOf(graph: Graph, nodes: GraphNode[], query: GraphQuery) {
  const ids = query.with_attributes ? nodes.map(({ id }) => id).filter(Boolean) : [];
  const probes = ids.length > 0 ? await latestProbes(graph.tx, ids, graph.asOf) : [];
  return Object.fromEntries(probes.map((latest) => [latest.asset_urn, { probes: { latest } }]));
}
