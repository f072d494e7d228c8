import { type Reach, type TraceStart, traceColumns } from '../lineage/columns/trace-columns.ts';
import type { Graph } from '../lineage/graph.ts';
import type { WalkLimits } from '../lineage/walk.ts';
import type { Identity } from '../model/identity.ts';
import { mapInTurns } from '../platform/turns.ts';
import type { Impact, Impacted } from './schema.ts';

/** Keeps the reply for a very long chain linear in its length. */
const LONGEST_VIA = 32;

/** What lies downstream of an asset, or of some of its columns, and who owns it, if `graph` has owners. */
export async function findImpact(
  graph: Graph,
  asset: Identity,
  start: TraceStart,
  limits: WalkLimits,
): Promise<Impact> {
  const [root] = await graph.find(asset);
  if (!root) return { data: [], truncated: false };
  const options = { ...limits, throughDropped: true };
  const { reached, truncated } = await traceColumns(graph, root, start, 'downstream', options);
  return { data: await mapInTurns(reached, toImpacted), truncated };
}

export function toImpacted({ node, distance, previous, columns, certainty }: Reach): Impacted {
  const via: string[] = [];
  for (let step = previous; step && via.length < LONGEST_VIA; step = step.previous) via.push(step.node.urn);
  const { id, urn, type, service, name, owners = [] } = node;
  return {
    id,
    urn,
    type,
    service,
    name,
    owners,
    distance,
    via: via.reverse(),
    columns: [...columns],
    certainty,
  };
}
