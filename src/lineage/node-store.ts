import { type Identity, identityKey } from '../model/identity.ts';
import { compareText, indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { KnownNames } from './names.ts';

export async function findNames(db: Queryable, orgId: string, urns: string[]): Promise<KnownNames> {
  const wanted = sql`unnest(${[...new Set(urns)]}::text[]) AS wanted (urn)`;
  const [assets, nodes] = await Promise.all([
    db.query<KnownNames['assets'][number]>(sql`
      SELECT asset.* FROM ${wanted}, LATERAL (
        SELECT urn, type, service, is_deleted FROM assets WHERE urn = wanted.urn AND org_id = ${orgId} OFFSET 0
      ) AS asset`),
    db.query<Identity>(sql`
      SELECT node.* FROM ${wanted}, LATERAL (
        SELECT urn, type, service FROM lineage_nodes WHERE urn = wanted.urn AND org_id = ${orgId} OFFSET 0
      ) AS node`),
  ]);
  return { assets, nodes };
}

/** Gives each vague node the type and service of the name that fits it, so that its edges join that asset. */
export function completeNodes(tx: Transaction, orgId: string, names: Identity[]): void {
  if (names.length === 0) return;
  // An upsert that always conflicts, because an UPDATE would need a join.
  tx.send(
    sql`
      INSERT INTO lineage_nodes AS stored (id, org_id, urn, type, service) OVERRIDING SYSTEM VALUE
      SELECT DISTINCT ON (vague.id) vague.id, ${orgId}, name.urn, name.type, name.service
      FROM ${namesOf(names)} AS name, LATERAL (
        SELECT id FROM lineage_nodes
        WHERE urn = name.urn AND org_id = ${orgId} AND (type = '' OR service = '')
          AND (type, service) <> (name.type, name.service)
          AND coalesce(nullif(type, ''), name.type) = name.type
          AND coalesce(nullif(service, ''), name.service) = name.service
        OFFSET 0
      ) AS vague
      ON CONFLICT (id) DO UPDATE SET type = excluded.type, service = excluded.service
      WHERE stored.type IN ('', excluded.type) AND stored.service IN ('', excluded.service)`.prepared(),
  );
}

export function addNodes(tx: Transaction, orgId: string, names: Identity[]): void {
  if (names.length === 0) return;
  tx.send(
    sql`
      INSERT INTO lineage_nodes (org_id, urn, type, service)
      SELECT ${orgId}, urn, type, service FROM ${namesOf(names)} AS name
      ON CONFLICT (urn, type, service, org_id) DO NOTHING`.prepared(),
  );
}

/** The node stays while another asset's edges mention it. */
export function eraseNode(tx: Transaction, orgId: string, { urn, type, service }: Identity): void {
  tx.send(sql`
    DELETE FROM lineage_nodes AS node
    WHERE urn = ${urn} AND type = ${type} AND service = ${service} AND org_id = ${orgId}
      AND (SELECT true FROM lineage_edges WHERE source = node.id LIMIT 1) IS NULL
      AND (SELECT true FROM lineage_edges WHERE target = node.id LIMIT 1) IS NULL`);
}

/** Each once and in a fixed order, so that two writers cannot wait for each other. */
function namesOf(names: Identity[]) {
  const sorted = [...indexBy(names, identityKey)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, name]) => name);
  return rowsOf(sorted, { urn: 'text', type: 'text', service: 'text' });
}
