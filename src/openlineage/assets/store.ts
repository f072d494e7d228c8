import { loadStatements } from '../../ingest/statement-store.ts';
import { type EditedAsset, withHandEdits } from '../../ingest/statements/hand-edits.ts';
import { toStatement } from '../../ingest/statements/released.ts';
import type { Statements } from '../../ingest/statements/statement.ts';
import type { Identity } from '../../model/identity.ts';
import { OPENLINEAGE } from '../../model/origins.ts';
import type { Path } from '../../model/schemas/version.ts';
import { aliasKey } from '../../names/aliases.ts';
import { groupBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { Timestamp } from '../../platform/time.ts';
import { findFormerNames } from '../../store/renames.ts';
import { originOf } from '../origin.ts';

interface Standing {
  id: string;
  is_withdrawn: boolean;
  heard_until: Timestamp | null;
  symlink_of: Identity | null;
}

/** What every event needs to know of the assets that it names. */
export async function findStandings(
  db: Queryable,
  orgId: string,
  assets: (Identity & { id: string })[],
): Promise<Standing[]> {
  if (assets.length === 0) return [];
  const rows = assets.map((asset) => ({
    id: asset.id,
    urn: asset.urn,
    origin: originOf(asset),
    key: asset.type === 'job' ? undefined : aliasKey(asset.urn),
  }));
  return db.query(
    sql`
      SELECT id,
             (SELECT heard_until FROM openlineage_upgraded WHERE asset_id = given.id),
             coalesce(
               (SELECT false FROM asset_statements WHERE asset_id = given.id AND origin = given.origin),
               (SELECT false FROM lineage_edges
                WHERE declarer_id = given.id AND ended_at = 'infinity' AND origin = ${OPENLINEAGE} LIMIT 1),
               true) AS is_withdrawn,
             (SELECT (SELECT json_build_object('urn', urn, 'type', type, 'service', service)
                      FROM assets WHERE id = alias.asset_id)
              FROM asset_aliases AS alias
              WHERE key = given.key AND org_id = ${orgId} AND urn = given.urn AND kind = 'symlink'
                AND asset_id <> given.id
              LIMIT 1) AS symlink_of
      FROM ${rowsOf(rows, { id: 'uuid', urn: 'text', origin: 'text', key: 'uuid' })} AS given`.prepared(),
  );
}

/** All that is known of an asset. Only a new symlink or a rename needs it. */
export interface Dossier {
  asset: EditedAsset & Identity & { id: string; pins: Path[]; is_curated: boolean; symlinks: string[] };
  statements: Statements;
}

export async function findDossiers(db: Queryable, ids: string[]): Promise<Dossier[]> {
  if (ids.length === 0) return [];
  const [assets, rows] = await Promise.all([
    db.query<Dossier['asset']>(sql`
      SELECT id, urn, type, service, name, description, url, data, labels, owners, is_deleted, hand_edit,
             refreshed_at, pins,
             pins <> '[]' OR EXISTS (SELECT FROM tags WHERE asset_id = asset.id) AS is_curated,
             ARRAY(SELECT urn FROM asset_aliases WHERE asset_id = asset.id AND kind = 'symlink') AS symlinks
      FROM assets AS asset WHERE id = ANY (${ids})`),
    loadStatements(db, ids),
  ]);
  const byAsset = groupBy(rows, ({ asset_id }) => asset_id);
  return assets.map((asset) => {
    const stored = byAsset.get(asset.id) ?? [];
    const statements = new Map(
      stored.map(({ origin, statement }) => [origin, toStatement(statement, asset)]),
    );
    return { asset, statements: withHandEdits(statements, asset, asset.service) };
  });
}

/** The jobs, and datasets of dataset events, that have given one of these names an edge. */
export async function findNeighbours(db: Queryable, orgId: string, names: Identity[]): Promise<Identity[]> {
  if (names.length === 0) return [];
  const edges = await db.query<Identity & { origin: string }>(sql`
    SELECT DISTINCT asset.urn, asset.type, asset.service, edge.origin
    FROM ${rowsOf(names, { urn: 'text', type: 'text', service: 'text' })} AS wanted
    JOIN lineage_nodes AS node
      ON (node.urn, node.type, node.service, node.org_id) = (wanted.urn, wanted.type, wanted.service, ${orgId})
    JOIN lineage_edges AS edge ON edge.source = node.id OR edge.target = node.id
    JOIN assets AS asset ON asset.id = edge.declarer_id
    WHERE edge.ended_at = 'infinity' AND starts_with(edge.origin, ${OPENLINEAGE})`);
  return edges.flatMap(({ origin, ...declarer }) => {
    if (origin === OPENLINEAGE) return declarer;
    const urn = origin.slice(OPENLINEAGE.length + 1);
    return origin.startsWith(`${OPENLINEAGE}:`) ? { urn, type: 'job', service: 'openlineage' } : [];
  });
}

export interface FormerNameRow {
  key: string;
  asset_id: string;
  until: Timestamp;
}

/** The assets that had these names before a rename, with their present names. `keys` has each URN's key. */
export async function findRenames(db: Queryable, orgId: string, keys: Map<string, string>) {
  if (keys.size === 0) return [];
  const [ofEvents, all] = await Promise.all([
    findEventRenames(db, orgId, [...new Set(keys.values())]),
    findFormerNames(db, orgId, [...keys.keys()]),
  ]);
  // A rename by an event has the event's time. For any other, there is only the time that Cairn heard of it.
  const dated = new Set(ofEvents.map(({ key, asset_id }) => key + asset_id));
  const others = all.flatMap(({ urn, at, asset_id, present }) => {
    const key = keys.get(urn) as string;
    const isDisplaced = present.urn.endsWith(asset_id);
    return isDisplaced || dated.has(key + asset_id) ? [] : { ...present, key, until: at, asset_id };
  });
  return [...ofEvents, ...others];
}

/** An asset that has made way for another is known by the name that it gave up. */
function findEventRenames(db: Queryable, orgId: string, keys: string[]) {
  return db.query<FormerNameRow & Identity>(
    sql`
    SELECT former.key, former.asset_id, former.until, present.*
    FROM openlineage_former_names AS former, LATERAL (
      SELECT urn, type, service FROM asset_renames WHERE asset_id = former.asset_id AND is_displaced
      UNION ALL SELECT urn, type, service FROM assets WHERE id = former.asset_id
      LIMIT 1
    ) AS present
    WHERE former.key = ANY (${keys}) AND former.org_id = ${orgId}`.prepared(),
  );
}

export function saveFormerNames(tx: Transaction, orgId: string, rows: FormerNameRow[]): void {
  if (rows.length === 0) return;
  tx.send(sql`
    INSERT INTO openlineage_former_names AS stored (org_id, key, asset_id, until)
    SELECT ${orgId}, key, asset_id, max(until)
    FROM ${rowsOf(rows, { key: 'text', asset_id: 'uuid', until: 'timestamptz' })} AS given
    GROUP BY key, asset_id
    ON CONFLICT (asset_id, key) DO UPDATE SET until = greatest(stored.until, excluded.until)`);
}

export function forgetSymlinks(tx: Transaction, assetIds: string[]): void {
  if (assetIds.length === 0) return;
  tx.send(sql`DELETE FROM asset_aliases WHERE asset_id = ANY (${assetIds}) AND kind = 'symlink'`);
}
