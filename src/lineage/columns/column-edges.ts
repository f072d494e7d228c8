import { type ColumnEdge, type ColumnMapping, ROWS_ONLY } from '../../model/schemas/lineage.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import type { GraphEdge, GraphNode } from '../graph.ts';

interface Link {
  source: GraphNode;
  from: string;
  target: GraphNode;
  to: string;
  prop: ColumnEdge['prop'];
}

/**
 * A job has no columns of its own. Lineage passes through it by way of columns named
 * `<output URN>#<output column>`, which keep the outputs of one job apart.
 */
const passage = (node: GraphNode, column: string) =>
  node.type === 'job' && column.includes('#') ? `${node.key} ${column}` : undefined;

/** Column lineage in Compass's form, in which a passage through a job is one edge from input to output. */
export function toColumnEdges(mappings: [ColumnMapping, GraphEdge][]): ColumnEdge[] {
  const named = mappings.filter(([{ from }]) => from !== ROWS_ONLY.from);
  const links = named.map(([{ from, to = '' }, { source, target, declarer, props }]) => ({
    source,
    from,
    target,
    to,
    prop: { ...props, root: declarer.urn },
  }));
  const exits = groupBy(links, ({ source, from }) => passage(source, from));
  const entered = new Set(links.map(({ target, to }) => passage(target, to)));
  exits.delete(undefined);
  entered.delete(undefined);

  const joined = links.flatMap((link): Link[] => {
    if (entered.has(passage(link.source, link.from))) return [];
    const onward = exits.get(passage(link.target, link.to));
    return onward?.map(({ target, to }) => ({ ...link, target, to })) ?? [link];
  });
  const distinct = indexBy(
    joined,
    ({ source, from, target, to }) => `${source.key} ${target.key} ${from}\0${to}`,
  );
  return [...distinct.values()].map(({ source, from, target, to, prop }) => ({
    source_asset: source.urn,
    source_column: from,
    target_asset: target.urn,
    target_column: to,
    prop,
  }));
}
