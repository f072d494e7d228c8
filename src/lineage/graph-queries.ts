import { type Identity, identityKey } from '../model/identity.ts';
import type { Direction } from '../model/schemas/lineage.ts';
import { indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import { plainArray } from '../platform/database/values/plain-array.ts';
import type { Timestamp } from '../platform/time.ts';
import type { User } from '../platform/users.ts';
import { formerNameAt } from '../store/renames.ts';
import type { EdgeDetails } from './declared-edges.ts';

/** When reading ahead, a node with no edges in this direction has one row, whose `far` is null. */
export interface DeclaredRow extends EdgeDetails {
  near: number;
  far: number | null;
  declarer_id: string;
  origin: string;
}

/** Nodes read beyond the frontier, so that a deep and narrow graph does not cost a round trip per level. */
export const READ_AHEAD = 500;

export interface NodeRow extends Identity {
  key: number;
  /** The asset's id. Empty if it has not been ingested. */
  id: string;
  name: string;
  is_deleted: boolean;
  /** Only if asked for. */
  owners?: User[];
}

/** The present graph, with or without owners, or the graph as it stood at a time. */
export type GraphView = { asOf?: Timestamp; withOwners?: never } | { asOf?: never; withOwners: true };

/**
 * Reads the edges of the frontier, and with `readAhead` those of the nearest nodes beyond it. A node's rows
 * are together, and so are the rows of one edge, the first declarer's first.
 */
export function readDeclaredRows(
  db: Queryable,
  frontier: number[],
  direction: Direction,
  { readAhead, asOf }: { readAhead: boolean; asOf?: Timestamp },
): Promise<DeclaredRow[]> {
  const [near, far] = direction === 'upstream' ? [sql`target`, sql`source`] : [sql`source`, sql`target`];
  const isLive = asOf ? sql`ended_at > ${asOf} AND began_at <= ${asOf}` : sql`ended_at = 'infinity'`;
  const columns = sql`${far} AS far, declarer_id, origin, props, columns`;
  if (!readAhead) {
    return db.query(
      sql`
        SELECT node.key AS near, ${columns}
        FROM unnest(${plainArray(frontier)}::bigint[]) AS node (key),
        LATERAL (SELECT * FROM lineage_edges WHERE ${near} = node.key AND ${isLive} OFFSET 0) AS edge
        ORDER BY near, far, id`.prepared(),
    );
  }
  // UNION over the bare key visits each node once, and LIMIT stops the recursion early.
  return db.query(
    sql`
      WITH RECURSIVE reached (key) AS (
        SELECT unnest(${plainArray(frontier)}::bigint[])
        UNION
        SELECT edge.far FROM reached, LATERAL (
          SELECT ${far} AS far FROM lineage_edges WHERE ${near} = reached.key AND ${isLive} OFFSET 0
        ) AS edge
      )
      SELECT node.key AS near, edge.*
      FROM (SELECT key FROM reached LIMIT ${frontier.length + READ_AHEAD}) AS node
      LEFT JOIN LATERAL (
        SELECT ${columns} FROM lineage_edges
        WHERE ${near} = node.key AND ${isLive}
        ORDER BY ${far}, id
      ) AS edge ON true`.prepared(),
  );
}

export function readNodes(db: Queryable, keys: number[], view: GraphView): Promise<NodeRow[]> {
  return db.query(
    withAssets(sql`SELECT * FROM lineage_nodes WHERE id = ANY (${plainArray(keys)}::bigint[])`, view),
  );
}

/** An asset that no edge mentions has no node, and comes with the key 0. */
export function readNodesNamed(db: Queryable, orgId: string, urn: string, asOf: Timestamp | undefined) {
  const names = sql`
    SELECT max(id) AS id, org_id, urn, type, service
    FROM (
      SELECT id, org_id, urn, type, service FROM lineage_nodes WHERE urn = ${urn} AND org_id = ${orgId}
      UNION ALL
      SELECT 0, org_id, urn, type, service FROM assets WHERE urn = ${urn} AND org_id = ${orgId}
      ${asOf ? sql`UNION ALL SELECT 0, org_id, urn, type, service FROM asset_renames WHERE urn = ${urn} AND org_id = ${orgId}` : sql``}
    ) AS name
    GROUP BY org_id, urn, type, service`;
  return db.query<NodeRow>(withAssets(names, { asOf }));
}

/** One for each name, in order, with owners. A name that no edge mentions comes with the key 0. */
export async function readNodesOf(db: Queryable, orgId: string, names: Identity[]): Promise<NodeRow[]> {
  const nodes = sql`
    SELECT ${orgId}::uuid AS org_id, name.urn, name.type, name.service, coalesce((
      SELECT id FROM lineage_nodes
      WHERE urn = name.urn AND type = name.type AND service = name.service AND org_id = ${orgId}
    ), 0) AS id
    FROM ${rowsOf(names, { urn: 'text', type: 'text', service: 'text' })} AS name`;
  const found = indexBy(await db.query<NodeRow>(withAssets(nodes, { withOwners: true })), identityKey);
  return names.map((name) => found.get(identityKey(name)) as NodeRow);
}

function withAssets(nodes: Sql, { asOf, withOwners }: GraphView): Sql {
  const isSame = sql`urn = node.urn AND type = node.type AND service = node.service AND org_id = node.org_id`;
  // At a past time, the name belongs to the asset that next gave it up, if that asset had it yet.
  const asset = asOf
    ? sql`
        SELECT past.* FROM (
          SELECT asset_id AS id, name, is_deleted, version FROM asset_versions
          WHERE updated_at <= ${asOf} AND asset_id = coalesce(
            (SELECT asset_id FROM asset_renames WHERE ${isSame} AND at > ${asOf} ORDER BY at LIMIT 1),
            (SELECT id FROM assets WHERE ${isSame}))
          ORDER BY version DESC
          LIMIT 1
        ) AS past
        LEFT JOIN LATERAL ${formerNameAt(sql`past.id`, sql`past.version`)} AS former ON true
        WHERE former IS NULL OR (former.urn, former.type, former.service) = (node.urn, node.type, node.service)`
    : sql`SELECT id, name, is_deleted ${withOwners ? sql`, owners` : sql``} FROM assets WHERE ${isSame}`;
  // An asset whose creation was undone is deleted and has no name. Others' edges pass through it again, as before it was made.
  return sql`
    SELECT node.id AS key, node.urn, node.type, node.service, coalesce(asset.id::text, '') AS id,
           coalesce(asset.name, '') AS name, coalesce(asset.is_deleted, false) AS is_deleted
           ${withOwners ? sql`, coalesce(asset.owners, '[]') AS owners` : sql``}
    FROM (${nodes}) AS node
    LEFT JOIN LATERAL (${asset} LIMIT 1) AS asset ON NOT (asset.is_deleted AND asset.name = '')`.prepared();
}
