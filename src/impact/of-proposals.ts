import { type Trace, type TraceStart, traceColumns } from '../lineage/columns/trace-columns.ts';
import type { GraphNode, Walkable } from '../lineage/graph.ts';
import { indexBy } from '../platform/collections.ts';
import { giveWay } from '../platform/turns.ts';
import { toImpacted } from './impact.ts';
import { Overlay } from './overlay.ts';
import { isBoundView, type Proposal, type ReadReaders } from './proposal.ts';
import { ProposedGraph, type Reader, toEdges } from './proposed-graph.ts';
import type { Impact } from './schema.ts';

/**
 * If every model of a project breaks, each one's impact holds most of the others. Past this many rows in
 * all, a change lists only its direct readers, so that the work stays in proportion to the input.
 */
const MAX_ROWS = 100_000;

/** For each proposal, what its breaking changes would still reach once all the proposals were applied. */
export async function impactOfProposals(proposals: Proposal[], read: ReadReaders): Promise<Impact[]> {
  const breaking = proposals.filter((proposal) => proposal.breaking.length > 0);
  const impacts = new Map<Proposal, Impact>();
  if (breaking.length > 0) {
    const overlay = await Overlay.of(proposals, read);
    const graph = new ProposedGraph(read, overlay);
    const rootOf = ({ asset }: Proposal) => graph.node(overlay.storedName(asset));
    await graph.expand(breaking.map(rootOf));
    let rows = 0;
    for (const proposal of breaking) {
      const impact = await impactOf(proposal, graph, rootOf(proposal), rows < MAX_ROWS ? 0 : 1);
      rows += impact.data.length;
      impacts.set(proposal, impact);
      await giveWay();
    }
  }
  return proposals.map((proposal) => impacts.get(proposal) ?? { data: [], truncated: false });
}

async function impactOf(
  { breaking }: Proposal,
  graph: ProposedGraph,
  root: GraphNode,
  level: number,
): Promise<Impact> {
  const traces: Trace[] = [];
  const follow = async (start: TraceStart, isBroken?: (reader: Reader) => boolean) => {
    if (start.length === 0) return;
    const walked = isBroken ? onlyThrough(graph, root, isBroken) : graph;
    traces.push(await traceColumns(walked, root, start, 'downstream', { level, throughDropped: true }));
  };

  const renames = breaking.filter(({ kind }) => kind === 'column_renamed');
  const newNames = new Set(renames.map(({ to }) => to));
  const others = breaking.filter(({ kind }) => kind !== 'column_renamed' && kind !== 'asset_renamed');
  const changed = new Set(others.map(({ column }) => column));
  // A column that is renamed and retyped has readers under both of its names.
  for (const { column, to = column } of renames)
    if (changed.has(column) || changed.has(to)) changed.add(column).add(to);
  await follow(changed.has('') ? 'whole asset' : [...changed]);

  const oldNames = renames.map(({ column }) => column);
  await follow(
    oldNames.filter((name) => !newNames.has(name)),
    (reader) => !isBoundView(reader),
  );
  // In a swap, the old name is still there. A proposal that uses it means the column that has it now.
  await follow(
    oldNames.filter((name) => newNames.has(name)),
    (reader) => !isBoundView(reader) && !reader.proposed,
  );
  if (breaking.some(({ kind }) => kind === 'asset_renamed'))
    await follow('whole asset', (reader) => !isBoundView(reader) && reader.proposed !== 'by current name');

  const reached = indexBy(
    traces.toReversed().flatMap((trace) => trace.reached),
    ({ node }) => node,
  );
  const data = [...reached.values()].map(toImpacted);
  const truncated = traces.some((trace) => trace.truncated) || (level > 0 && data.length > 0);
  return { data: data.sort((a, b) => a.distance - b.distance), truncated };
}

/** The graph without those readers of the root that the change leaves working. */
function onlyThrough(graph: ProposedGraph, root: GraphNode, isBroken: (reader: Reader) => boolean): Walkable {
  const edges = toEdges(root, graph.readersOf(root).filter(isBroken));
  return {
    expand: (nodes) => graph.expand(nodes),
    edgesOf: (node) => (node === root ? edges : graph.edgesOf(node)),
  };
}
