import type { Identity } from '../model/identity.ts';
import type { Dataset } from '../model/names/naming.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Facts } from './facts.ts';
import { ORIGIN } from './upserts.ts';

const identities = (names: Identity[]) => rowsOf(names, { urn: 'text', type: 'text', service: 'text' });

/** For each of these names that is an alias, the asset that it stands for. */
export function findAliases(db: Queryable, orgId: string, names: Identity[]) {
  return db.query<Identity & { alias: string }>(sql`
    SELECT alias.urn AS alias, asset.urn, asset.type, asset.service
    FROM openlineage_aliases AS alias
    JOIN assets AS asset ON asset.id = alias.asset_id
    WHERE alias.urn = ANY (${names.map(({ urn }) => urn)}) AND alias.org_id = ${orgId}`);
}

interface AssetFacts extends Dataset {
  id: string;
  is_deleted: boolean;
  is_shared: boolean;
  facts: Facts | null;
}

export function findAssets(db: Queryable, orgId: string, names: Identity[]): Promise<AssetFacts[]> {
  return db.query(sql`
    SELECT asset.id, asset.urn, asset.type, asset.service, asset.is_deleted,
           coalesce(known.name, asset.name) AS name, known.facts,
           NOT asset.is_deleted AND (known.asset_id IS NULL OR EXISTS (
             SELECT FROM asset_statements WHERE asset_id = asset.id AND origin <> '' AND NOT starts_with(origin, ${ORIGIN})
           )) AS is_shared
    FROM ${identities(names)} AS wanted
    CROSS JOIN LATERAL (
      SELECT id, urn, type, service, name, is_deleted FROM assets
      WHERE (urn, type, service, org_id) = (wanted.urn, wanted.type, wanted.service, ${orgId})
      LIMIT 1
    ) AS asset
    LEFT JOIN openlineage_facts AS known ON known.asset_id = asset.id`);
}

/** The live assets that have an edge from OpenLineage to or from one of these names. */
export function findDeclarers(db: Queryable, orgId: string, names: Identity[]): Promise<Identity[]> {
  return db.query(sql`
    SELECT DISTINCT asset.urn, asset.type, asset.service
    FROM ${identities(names)} AS wanted
    JOIN lineage_nodes AS node
      ON (node.urn, node.type, node.service, node.org_id) = (wanted.urn, wanted.type, wanted.service, ${orgId})
    JOIN lineage_edges AS edge ON edge.source = node.id OR edge.target = node.id
    JOIN assets AS asset ON asset.id = edge.declarer_id
    WHERE edge.ended_at = 'infinity' AND edge.origin = ${ORIGIN} AND NOT asset.is_deleted`);
}

export function saveFacts(
  tx: Transaction,
  orgId: string,
  rows: { id: string; name: string; facts: Facts }[],
) {
  tx.send(sql`
    INSERT INTO openlineage_facts AS stored (org_id, asset_id, name, facts)
    SELECT ${orgId}, id, name, facts FROM ${rowsOf(rows, { id: 'uuid', name: 'text', facts: 'json' })} AS given
    ON CONFLICT (asset_id) DO UPDATE SET facts = excluded.facts WHERE stored.facts::text <> excluded.facts::text`);

  const aliases = rows.flatMap(({ id, facts }) => facts.names?.map(({ urn }) => ({ id, urn })) ?? []);
  if (aliases.length === 0) return;
  tx.send(sql`
    INSERT INTO openlineage_aliases AS stored (org_id, urn, asset_id)
    SELECT ${orgId}, urn, id FROM ${rowsOf(aliases, { urn: 'text', id: 'uuid' })} AS given
    ON CONFLICT (urn, org_id) DO UPDATE SET asset_id = excluded.asset_id WHERE stored.asset_id <> excluded.asset_id`);
}

export function deleteFacts(tx: Transaction, assetIds: string[]): void {
  if (assetIds.length > 0) tx.send(sql`DELETE FROM openlineage_facts WHERE asset_id = ANY (${assetIds})`);
}
