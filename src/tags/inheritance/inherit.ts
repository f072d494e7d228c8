import { traceColumns } from '../../lineage/columns/trace-columns.ts';
import { Graph, type GraphNode } from '../../lineage/graph.ts';
import { type WalkLimits, walk } from '../../lineage/walk.ts';
import { identityOf } from '../../model/identity.ts';
import { indexBy } from '../../platform/collections.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { AssetHead } from '../../store/rows.ts';
import { templatesAsOf } from '../as-of.ts';
import { selectTags } from '../read-tags.ts';
import type { Tag } from '../schema.ts';
import { ColumnFlow } from './column-flow.ts';

/** Of tags on assets, and as many of tags on columns. */
const MAX_INHERITED = 10_000;

type InheritedTag = Required<Tag>;

interface Inheritance {
  data: InheritedTag[];
  truncated: boolean;
}

interface Search {
  graph: Graph;
  root: GraphNode;
  templateIds: number[];
  limits: WalkLimits;
}

/** Derived from the lineage on every read, so it cannot go stale. Nearest first. `tx` must be a snapshot. */
export async function inheritedTags(
  tx: Transaction,
  orgId: string,
  asset: AssetHead,
  limits: WalkLimits,
  asOf?: Timestamp,
): Promise<Inheritance> {
  const templates = await tx.query<{ id: number }>(sql`
    SELECT id FROM ${templatesAsOf(asOf)} AS template WHERE org_id = ${orgId} AND propagate`);
  const graph = new Graph(tx, orgId, { asOf });
  const [root] = templates.length > 0 && !asset.is_deleted ? await graph.find(asset) : [];
  if (!root) return { data: [], truncated: false };

  const search = {
    graph,
    root,
    templateIds: templates.map(({ id }) => id),
    limits: { ...limits, throughDropped: true },
  };
  const parts = [await fromAssets(search), await fromColumns(search)];
  return {
    data: parts
      .flatMap(({ data }) => data.slice(0, MAX_INHERITED))
      .sort((a, b) => a.inherited_from.distance - b.inherited_from.distance),
    truncated: parts.some(({ data, truncated }) => truncated || data.length > MAX_INHERITED),
  };
}

async function fromAssets(search: Search): Promise<Inheritance> {
  const { graph, root, limits } = search;
  const { distances, truncated } = await walk(graph, [root], ['upstream'], limits);
  distances.delete(root);
  const found = await tagsOn(search, distances.keys(), sql`tag.column_name = ''`);
  return {
    data: found.map(({ node, tag }) => inherit(tag, node, root, '', distances.get(node) ?? 0)),
    truncated,
  };
}

async function fromColumns(search: Search): Promise<Inheritance> {
  const { graph, root, limits } = search;
  const trace = await traceColumns(graph, root, 'every column', 'upstream', { ...limits, provenOnly: true });
  const flow = new ColumnFlow(root, trace);
  const found = await tagsOn(search, flow.sources, sql`tag.column_name <> ''`);
  const data: InheritedTag[] = [];
  for (const { node, tag } of found) {
    if (data.length > MAX_INHERITED) break;
    for (const [column, distance] of flow.fedBy(node, tag.column)) {
      // A cycle brings a column's own tag back to it.
      if (node !== root || column !== tag.column) data.push(inherit(tag, node, root, column, distance));
    }
  }
  return { data, truncated: flow.truncated || found.length > MAX_INHERITED };
}

async function tagsOn({ graph, templateIds }: Search, nodes: Iterable<GraphNode>, condition: Sql) {
  const ingested = indexBy(
    [...nodes].filter(({ id, is_deleted }) => id !== '' && !is_deleted),
    ({ id }) => id,
  );
  const found = await selectTags(
    graph.tx,
    sql`tag.asset_id = ANY (${[...ingested.keys()]}::uuid[])
      AND tag.template_id IN (SELECT unnest(${templateIds}::bigint[])) AND ${condition}`,
    { asOf: graph.asOf, limit: sql`LIMIT ${MAX_INHERITED + 1}` },
  );
  return found.map(({ tag }) => ({ tag, node: ingested.get(tag.asset_id) as GraphNode }));
}

function inherit(
  tag: Tag,
  source: GraphNode,
  heir: GraphNode,
  column: string,
  distance: number,
): InheritedTag {
  const inherited_from = { asset_id: source.id, ...identityOf(source), column: tag.column, distance };
  return { ...tag, asset_id: heir.id, column, inherited_from };
}
