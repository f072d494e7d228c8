import type { Identity } from '../model/identity.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';
import type { DeclaredEdge } from './declared-edges.ts';

/** A declared edge as it is stored, or about to be. */
export interface EdgeRow extends DeclaredEdge {
  declarer_id: string;
  origin: string;
  /** Absent until it is stored. */
  id?: number;
  began_at?: Timestamp;
  ended_at?: Timestamp;
}

const nameOf = (node: Sql) => sql`
  (SELECT json_build_object('urn', urn, 'type', type, 'service', service) FROM lineage_nodes WHERE id = ${node})`;

/** The live edges that these assets declare, under any origin. */
export function loadDeclaredEdges(db: Queryable, assetIds: string[] | Sql): Promise<EdgeRow[]> {
  return db.query(
    sql`
      SELECT edge.* FROM unnest(${assetIds}::uuid[]) AS declarer (id), LATERAL (
        SELECT id, declarer_id, origin, began_at, props, columns,
               ${nameOf(sql`source`)} AS source, ${nameOf(sql`target`)} AS target
        FROM lineage_edges
        WHERE declarer_id = declarer.id AND ended_at = 'infinity'
        OFFSET 0
      ) AS edge`.prepared(),
  );
}

/** The live edges that lead to or from these names, whoever declares them. */
export function loadEdgesAt(db: Queryable, orgId: string, names: Identity[]): Promise<EdgeRow[]> {
  const live = (end: Sql) => sql`
    SELECT edge.* FROM node, LATERAL (
      SELECT id, declarer_id, origin, began_at, props, columns, source, target FROM lineage_edges
      WHERE ${end} = node.id AND ended_at = 'infinity'
      OFFSET 0
    ) AS edge`;
  return db.query(sql`
    WITH node AS (
      SELECT DISTINCT (
        SELECT id FROM lineage_nodes
        WHERE urn = name.urn AND type = name.type AND service = name.service AND org_id = ${orgId}) AS id
      FROM ${rowsOf(names, { urn: 'text', type: 'text', service: 'text' })} AS name)
    SELECT id, declarer_id, origin, began_at, props, columns, ${nameOf(sql`source`)} AS source, ${nameOf(sql`target`)} AS target
    FROM (${live(sql`source`)} UNION ${live(sql`target`)}) AS edge`);
}

export function endEdges(tx: Transaction, edges: EdgeRow[]): void {
  if (edges.length === 0) return;
  const ends = JSON.stringify(Object.fromEntries(edges.map(({ id, ended_at }) => [id, ended_at])));
  tx.send(
    sql`
      UPDATE lineage_edges SET ended_at = (${ends}::jsonb ->> id::text)::timestamptz
      WHERE declarer_id = ANY (${[...new Set(edges.map((edge) => edge.declarer_id))]})
        AND ${ends}::jsonb ? id::text`.prepared(),
  );
}

/** Their nodes must exist. */
export function addEdges(tx: Transaction, orgId: string, edges: EdgeRow[]): void {
  if (edges.length === 0) return;
  const rows = edges.map((edge) => ({
    source_urn: edge.source.urn,
    source_type: edge.source.type,
    source_service: edge.source.service,
    target_urn: edge.target.urn,
    target_type: edge.target.type,
    target_service: edge.target.service,
    ...edge,
  }));
  const given = rowsOf(rows, {
    declarer_id: 'uuid',
    origin: 'text',
    began_at: 'timestamptz',
    ended_at: 'timestamptz',
    props: 'jsonb',
    columns: 'jsonb',
    source_urn: 'text',
    source_type: 'text',
    source_service: 'text',
    target_urn: 'text',
    target_type: 'text',
    target_service: 'text',
  });
  tx.send(
    sql`
      INSERT INTO lineage_edges (org_id, declarer_id, origin, began_at, ended_at, props, columns, source, target)
      SELECT ${orgId}, declarer_id, origin, began_at, coalesce(ended_at, 'infinity'), props, columns,
             (SELECT id FROM lineage_nodes
              WHERE urn = source_urn AND type = source_type AND service = source_service AND org_id = ${orgId}),
             (SELECT id FROM lineage_nodes
              WHERE urn = target_urn AND type = target_type AND service = target_service AND org_id = ${orgId})
      FROM ${given} AS edge`.prepared(),
  );
}

export function eraseDeclaredEdges(tx: Transaction, assetId: string): void {
  tx.send(sql`DELETE FROM lineage_edges WHERE declarer_id = ${assetId}`);
}
