import type { Graph } from '../lineage/graph.ts';
import { type Reach, type TraceStart, traceColumns } from '../lineage/trace-columns.ts';
import type { WalkLimits } from '../lineage/walk.ts';
import { type Identity, identityOf } from '../model/identity.ts';
import type { BreakingChange } from '../model/schemas/version.ts';
import { sql } from '../platform/database/sql.ts';
import type { User } from '../platform/users.ts';
import type { Impact } from './schema.ts';

/** Keeps the reply for a very long chain linear in its length. */
const LONGEST_VIA = 32;

/** What lies downstream of an asset, or of some of its columns, and who owns it. */
export async function findImpact(
  graph: Graph,
  asset: Identity,
  start: TraceStart,
  limits?: WalkLimits,
): Promise<Impact> {
  const [root] = await graph.find(asset);
  if (!root) return { data: [], truncated: false };
  const { reached, truncated } = await traceColumns(graph, root, start, 'downstream', {
    ...limits,
    throughDropped: true,
  });
  const owners = await ownersOf(graph, reached);
  const data = reached.map((reach) => ({
    id: reach.node.id,
    ...identityOf(reach.node),
    name: reach.node.name,
    owners: owners.get(reach.node.id) ?? [],
    distance: reach.distance,
    via: viaOf(reach),
    columns: [...reach.columns],
    certainty: reach.certainty,
  }));
  return { data, truncated };
}

export async function impactOfBreaking(
  graph: Graph,
  asset: Identity,
  breaking: BreakingChange[],
): Promise<Impact> {
  if (breaking.length === 0) return { data: [], truncated: false };
  const columns = breaking.map(({ column }) => column);
  return findImpact(graph, asset, columns.includes('') ? 'whole asset' : columns);
}

function viaOf(reach: Reach): string[] {
  const urns: string[] = [];
  for (let step = reach.previous; step && urns.length < LONGEST_VIA; step = step.previous)
    urns.push(step.node.urn);
  return urns.reverse();
}

async function ownersOf(graph: Graph, reached: Reach[]): Promise<Map<string, User[]>> {
  const ids = reached.flatMap(({ node }) => node.id || []);
  const rows = await graph.tx.query<{ id: string; owners: User[] }>(
    sql`SELECT id, owners FROM assets WHERE id = ANY (${ids})`.prepared(),
  );
  return new Map(rows.map(({ id, owners }) => [id, owners]));
}
