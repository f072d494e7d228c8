import { isVague } from '../../lineage/names.ts';
import { findNames } from '../../lineage/node-store.ts';
import {
  describeAsset,
  type Identity,
  identityKey,
  identityOf,
  isSameIdentity,
  preferLive,
} from '../../model/identity.ts';
import { addTo, groupBy, indexBy } from '../../platform/collections.ts';
import { advisoryLock } from '../../platform/database/locks.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { ApiError, quote } from '../../platform/errors.ts';
import { mapInTurns } from '../../platform/turns.ts';
import type { Outcome } from '../apply.ts';
import type { Change, Upsert } from '../change.ts';
import type { Plan } from '../plan/plan.ts';

/*
 * A reference to `orders` in the service `bq` does not lead to the asset `orders` in `bigquery`, so the chain
 * breaks there. Compass goes by the URN alone, and its clients have never had to get the rest right. The setting
 * `lineage.match` decides whether such a reference is followed, or only warned of.
 */

const WARNINGS_PER_REPLY = 20;
const CURE = 'spell type and service alike, or set lineage.match to urn';

const asks = (change: Change, match: Upsert['match']): change is Upsert =>
  change.kind === 'upsert' && change.match === match;

const tableOf = (names: Identity[]) => rowsOf(names, { urn: 'text', type: 'text', service: 'text' });

/** The assets that the plan creates, by the requests that ask for this kind of matching. */
function created(plan: Plan, changes: Change[], match: Upsert['match']): Identity[] {
  return changes.flatMap((change) => {
    const state = asks(change, match) && plan.loaded.states.get(identityKey(change.identity));
    return state && plan.rewritten.has(state) && !plan.rewritten.get(state) ? change.identity : [];
  });
}

/** Points each reference at the one asset that has its URN, or while there is none, at the node that has it. */
export async function matchUrns(
  tx: Transaction,
  orgId: string,
  changes: Change[],
  { lock }: { lock: boolean },
) {
  const asking = changes.filter((change) => asks(change, 'urn'));
  if (asking.length === 0) return changes;
  // A reference must not miss an asset that is being created, nor use a node that is changing its name.
  if (lock) tx.send(advisoryLock('naming', orgId).prepared());
  const urns = asking.flatMap(({ references = [] }) => references.map(({ node }) => node.urn));
  if (urns.length === 0) return changes;
  const stored = await findNames(tx, orgId, urns);
  const arriving = asking.flatMap(({ identity, patch, updateOnly }) =>
    patch.name && !updateOnly ? { ...identity, is_deleted: false } : [],
  );
  const assets = groupBy(indexBy([...stored.assets, ...arriving], identityKey).values(), ({ urn }) => urn);
  const nodes = groupBy(
    stored.nodes.filter((node) => !isVague(node)),
    ({ urn }) => urn,
  );

  const meaningOf = (name: Identity): Identity => {
    if (isVague(name)) return name;
    if (!assets.has(name.urn) && !nodes.has(name.urn)) addTo(nodes, name.urn, name);
    const [only, ...others] = assets.has(name.urn)
      ? preferLive(assets.get(name.urn) ?? [])
      : (nodes.get(name.urn) ?? []);
    return only && others.length === 0 && !isSameIdentity(only, name) ? identityOf(only) : name;
  };
  return mapInTurns(changes, (change) => {
    if (!asks(change, 'urn') || !change.references?.some(({ node }) => meaningOf(node) !== node))
      return change;
    const references = change.references.map((reference) => ({
      ...reference,
      node: meaningOf(reference.node),
    }));
    // What the request means depends on other assets, so it is never a known repeat.
    return { ...change, references, digest: undefined };
  });
}

/** Gives each new asset the node that references made of its URN before it came, and so their edges. */
export function adoptNodes(tx: Transaction, orgId: string, plan: Plan, changes: Change[]): void {
  const names = [...indexBy(created(plan, changes, 'urn'), ({ urn }) => urn).values()];
  if (names.length === 0) return;
  tx.send(sql`
    INSERT INTO lineage_nodes (id, org_id, urn, type, service) OVERRIDING SYSTEM VALUE
    SELECT stray.id, ${orgId}, name.urn, name.type, name.service
    FROM ${tableOf(names)} AS name, LATERAL (
      SELECT min(id) AS id FROM lineage_nodes WHERE urn = name.urn AND org_id = ${orgId} HAVING count(*) = 1
    ) AS stray
    WHERE (SELECT true FROM assets WHERE urn = name.urn AND org_id = ${orgId} LIMIT 1) IS NULL
    ON CONFLICT (id) DO UPDATE SET type = excluded.type, service = excluded.service`);
}

/**
 * Adds a warning to each reply whose new edge misses an asset with the same URN, or whose new asset misses an
 * edge. Call it before the plan is written. The warnings are there once the promise, or the transaction, ends.
 */
export async function warnOfNamesakes(
  tx: Transaction,
  orgId: string,
  plan: Plan,
  changes: Change[],
  outcomes: Outcome[],
): Promise<void> {
  const newAssets = created(plan, changes, 'identity');
  const declarers = new Set(plan.edges.begun.map((edge) => edge.declarer_id));
  const isPlanned = (name: Identity) =>
    plan.loaded.states.get(identityKey(name))?.asset?.is_deleted === false;
  const replies = changes.flatMap((change, index) => {
    const reply = outcomes[index];
    if (!asks(change, 'identity') || !reply || reply instanceof ApiError) return [];
    const references = declarers.has(reply.id) ? (change.references ?? []) : [];
    const names = references.map(({ node }) => node).filter((node) => !isVague(node) && !isPlanned(node));
    return { change, reply, names };
  });
  const referenced = replies.flatMap(({ names }) => names);
  if (newAssets.length + referenced.length === 0) return;

  const stored = await tx.query<Namesake>(namesakesOf(orgId, referenced, newAssets));
  const arriving = groupBy(newAssets, ({ urn }) => urn);
  const byUrn = groupBy(stored, ({ kind, urn }) => `${kind} ${urn}`);
  const isNew = new Set(newAssets.map(identityKey));
  if (stored.length === 0 && !referenced.some(({ urn }) => arriving.has(urn))) return;

  for (const { change, reply, names } of replies) {
    const missedAssets = names.flatMap((name) => {
      const known = byUrn.get(`asset ${name.urn}`) ?? [];
      if (known.some((asset) => isSameIdentity(asset, name))) return [];
      const other = known[0] ?? arriving.get(name.urn)?.[0];
      return other
        ? `the reference ${describeAsset(name)} does not lead to the asset with ${kindOf(other)}; ${CURE}`
        : [];
    });
    const nodes = isNew.delete(identityKey(change.identity)) ? byUrn.get(`node ${change.identity.urn}`) : [];
    const missedEdges = (nodes ?? []).flatMap((node) =>
      isPlanned(node)
        ? []
        : `edges that name this URN with ${kindOf(node)} do not lead to this asset; ${CURE}`,
    );
    reply.warnings.push(...[...new Set([...missedAssets, ...missedEdges])].slice(0, WARNINGS_PER_REPLY));
  }
}

const kindOf = ({ type, service }: Identity) => `type ${quote(type)} and service ${quote(service)}`;

interface Namesake extends Identity {
  kind: 'asset' | 'node';
}

/**
 * The live assets of each referenced URN that has one of another type or service, and the nodes of each new
 * asset's URN that have edges and no asset. Nearly always there are none.
 */
function namesakesOf(orgId: string, referenced: Identity[], newAssets: Identity[]): Sql {
  const differs = sql`(type NOT IN ('', name.type) OR service NOT IN ('', name.service))`;
  // `NOT is_deleted` stays outside. Inside, it would let the planner read a whole index of live assets for each URN.
  const liveAssets = sql`(
    SELECT urn, type, service, is_deleted FROM assets WHERE urn = name.urn AND org_id = ${orgId} OFFSET 0
  ) AS namesake WHERE NOT is_deleted`;
  const hasEdge = (end: Sql) =>
    sql`(SELECT true FROM lineage_edges WHERE ${end} = node.id AND ended_at = 'infinity' LIMIT 1)`;
  return sql`
    SELECT 'asset' AS kind, asset.* FROM ${tableOf(referenced)} AS name,
    LATERAL (SELECT urn, type, service FROM ${liveAssets} OFFSET 0) AS asset
    WHERE (SELECT true FROM ${liveAssets} AND ${differs} LIMIT 1)
    UNION ALL
    SELECT 'node', node.urn, node.type, node.service FROM ${tableOf(newAssets)} AS name, LATERAL (
      SELECT id, urn, type, service FROM lineage_nodes WHERE urn = name.urn AND org_id = ${orgId} AND ${differs}
      OFFSET 0
    ) AS node
    WHERE coalesce(${hasEdge(sql`source`)}, ${hasEdge(sql`target`)})
      AND (SELECT true FROM assets
           WHERE urn = node.urn AND type = node.type AND service = node.service AND org_id = ${orgId}) IS NULL`.prepared();
}
