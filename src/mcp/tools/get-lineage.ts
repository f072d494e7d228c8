import { z } from 'zod';
import type { Client, LineageQuery } from '../../client/index.ts';
import { findAsset, unknownColumnWarning } from '../find-asset.ts';
import { assetArguments, orNothing, text, timeArgument } from '../shapes.ts';
import { defineTool } from '../tool.ts';

/** Far more than a reply holds, and few enough to be quick. */
const MAX_EDGES = 2000;

const edgeShape = z.object({
  from: z.string(),
  from_column: text,
  to: z.string(),
  to_column: text,
  distance: z.int().optional().describe('1 for an edge of the asset itself'),
});
type Side = { edges: z.output<typeof edgeShape>[]; truncated: boolean };

export const getLineage = defineTool({
  name: 'get_lineage',
  title: 'Trace lineage',
  description:
    "Where an asset's data comes from (upstream) and goes (downstream), as edges between URNs, nearest first. " +
    'With column, only the proven flow of that column. To learn what a change would break, use get_impact.',
  input: z.strictObject({
    ...assetArguments,
    direction: z.enum(['upstream', 'downstream', 'both']).default('both'),
    depth: z.int().min(0).default(2).describe('How many edges away to go; 0 means to the end'),
    column: text.describe('Trace this column'),
    as_of: timeArgument('Trace it as it stood then'),
  }),
  output: z.object({
    urn: z.string(),
    warning: text,
    upstream: z.array(edgeShape).optional(),
    downstream: z.array(edgeShape).optional(),
  }),
  forMore: 'Ask for one direction, or call again from an asset further along.',

  async run({ direction, depth, column, ...named }, client) {
    const asset = await findAsset(client, named);
    const { urn, type, service, is_deleted: include_deleted } = asset;
    const trace = (way: 'upstream' | 'downstream') => {
      if (direction !== way && direction !== 'both') return undefined;
      const query = {
        type,
        service,
        include_deleted,
        as_of: named.as_of,
        direction: way,
        level: depth,
        max_edges: MAX_EDGES,
        with_attributes: false,
      };
      return column ? columnEdges(client, urn, column, query) : assetEdges(client, urn, query);
    };
    const [upstream, downstream] = await Promise.all([trace('upstream'), trace('downstream')]);

    const left_out = [];
    if (upstream?.truncated || downstream?.truncated)
      left_out.push(`All past the nearest ${MAX_EDGES} edges.`);
    if (column) left_out.push('Edges whose columns are not known. get_impact includes them.');
    if (depth > 0) left_out.push(`Anything more than ${depth} edges away. Raise depth for that.`);
    return {
      urn,
      warning: unknownColumnWarning(asset, column),
      upstream: upstream?.edges,
      downstream: downstream?.edges,
      left_out,
    };
  },
});

async function assetEdges(client: Client, urn: string, query: LineageQuery): Promise<Side> {
  const { data, nodes, truncated } = await client.lineage.get(urn, query);
  const distances = new Map(nodes.map((node) => [node.urn, node.distance]));
  const edges = data.map(({ source, target }) => {
    const nearEnd = query.direction === 'upstream' ? target : source;
    return { from: source.urn, to: target.urn, distance: (distances.get(nearEnd.urn) ?? 0) + 1 };
  });
  return { edges: edges.sort((a, b) => a.distance - b.distance), truncated };
}

async function columnEdges(
  client: Client,
  urn: string,
  column_name: string,
  query: LineageQuery,
): Promise<Side> {
  const { data, truncated } = await client.lineage.columns(urn, { ...query, column_name });
  const edges = data.map((edge) => ({
    from: edge.source_asset,
    from_column: edge.source_column,
    to: edge.target_asset,
    to_column: orNothing(edge.target_column),
  }));
  return { edges, truncated };
}
