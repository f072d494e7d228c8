import type { EdgeRow } from '../lineage/edge-store.ts';
import type { Content } from '../model/content.ts';
import type { Identity } from '../model/identity.ts';
import type { BreakingChange } from '../model/schemas/version.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';
import { formerNameAt } from '../store/renames.ts';
import type { TagStep } from '../tags/save-tags.ts';
import type { LoggedWrite } from '../versions/write-log.ts';

// Reads what some writes did to each of some assets.

export interface Write extends LoggedWrite {
  id: number;
  tags: TagStep[] | null;
}

/** A `Write`, from `asset_writes`. */
export const WRITE_COLUMNS = sql`id, asset_id, at, version, has_edges, is_breaking, may_break, outcome, origin, tags`;

export interface Snapshot extends Identity, Content {
  version: number;
}

/** Versions that followed one another. `before` is absent if the first of them created the asset. */
export interface Run {
  before?: Snapshot;
  after: Snapshot;
  /** The breaking changes of those of them that renamed columns. */
  renamings: BreakingChange[][];
}

export interface PastEdge extends EdgeRow {
  began_at: Timestamp;
  ended_at: Timestamp | 'infinity';
  was_loop: boolean;
  /**
   * Set if the declarer later took the name of the other end, as when `orders_new` reads `orders` and then
   * replaces it. The ends keep their names of that time, or they could not be told apart.
   */
  ownEnd?: 'source' | 'target';
}

export interface Past<Logged extends Write = Write> {
  /** Oldest first, as are the runs. */
  writes: Logged[];
  runs: Run[];
  /** All that the asset has declared since the first of the writes, if any of them changed edges. */
  edges: PastEdge[];
}

/** By asset. `since` reads edges from further back, and `until` leaves out those that began later. */
export async function loadPasts<Logged extends Write>(
  db: Queryable,
  writes: Logged[],
  { since, until }: { since?: Timestamp; until?: Timestamp },
) {
  const byAsset = [...groupBy(writes, (write) => write.asset_id)].map(([id, own]) => ({
    id,
    writes: own,
    spans: spansOf(own),
  }));
  const ends = byAsset.flatMap(({ id, spans }) => spans.flat().map((version) => ({ id, version })));
  const declarers = byAsset.flatMap(({ id, writes }) => {
    const first = writes.find((write) => write.has_edges)?.at;
    return first ? { id, since: since && compareTimestamps(since, first) < 0 ? since : first } : [];
  });
  const [snapshots, edges, renamings] = await Promise.all([
    loadSnapshots(db, ends),
    loadEdges(db, declarers, until),
    loadRenamings(
      db,
      writes.filter((write) => write.is_breaking),
    ),
  ]);
  const renamingsOf = groupBy(renamings, ({ asset_id }) => asset_id);
  const snapshotOf = indexBy(snapshots, ({ id, asked }) => `${id} ${asked}`);
  const edgesOf = groupBy(edges, (edge) => edge.declarer_id);

  return new Map(
    byAsset.map(({ id, writes, spans }): [string, Past<Logged>] => {
      const runs = spans.map(([before, after]) => ({
        before: snapshotOf.get(`${id} ${before}`),
        after: snapshotOf.get(`${id} ${after}`) as Snapshot,
        renamings: (renamingsOf.get(id) ?? []).flatMap(({ version, breaking }) =>
          version > before && version <= after ? [breaking] : [],
        ),
      }));
      return [id, { writes, runs, edges: edgesOf.get(id) ?? [] }];
    }),
  );
}

/** Writes that made versions 3, 4 and 7 give [2, 4] and [6, 7]. */
function spansOf(writes: Write[]): [number, number][] {
  const spans: [number, number][] = [];
  for (const { version } of writes) {
    if (version === null) continue;
    const last = spans.at(-1);
    if (last?.[1] === version - 1) last[1] = version;
    else spans.push([version - 1, version]);
  }
  return spans;
}

/** An imported history may skip numbers. The version before a gap stands for those in it. */
async function loadSnapshots(db: Queryable, wanted: { id: string; version: number }[]) {
  if (wanted.length === 0) return [];
  return db.query<Snapshot & { id: string; asked: number }>(
    sql`
      SELECT wanted.id, wanted.version AS asked, snapshot.*, name.*
      FROM ${rowsOf(wanted, { id: 'uuid', version: 'integer' })} AS wanted, LATERAL (
        SELECT version, name, description, url, data, labels, owners, is_deleted FROM asset_versions
        WHERE asset_id = wanted.id AND version <= wanted.version
        ORDER BY version DESC
        LIMIT 1
      ) AS snapshot, LATERAL ${nameAt(sql`wanted.id`, sql`wanted.version`)} AS name`.prepared(),
  );
}

/** A subquery with the `urn`, `type` and `service` of a version. */
export const nameAt = (assetId: Sql, version: Sql) => sql`(
  SELECT coalesce(former.urn, present.urn) AS urn, coalesce(former.type, present.type) AS type,
         coalesce(former.service, present.service) AS service
  FROM assets AS present LEFT JOIN LATERAL ${formerNameAt(assetId, version)} AS former ON true
  WHERE present.id = ${assetId}
  LIMIT 1)`;

async function loadRenamings(db: Queryable, writes: Write[]) {
  if (writes.length === 0) return [];
  return db.query<{ asset_id: string; version: number; breaking: BreakingChange[] }>(
    sql`
      SELECT asset_id, version, breaking
      FROM ${rowsOf(writes, { asset_id: 'uuid', version: 'integer' })} AS write, LATERAL (
        SELECT breaking FROM asset_versions WHERE asset_id = write.asset_id AND version = write.version LIMIT 1
      ) AS made
      WHERE breaking @> '[{"kind": "column_renamed"}]'
      ORDER BY version`.prepared(),
  );
}

const NAME = sql`json_build_object('urn', urn, 'type', type, 'service', service)`;

/**
 * What one end of a row called `spell` had come to be called by `until`. A rename ends an edge and begins its
 * copy, and under one name the two are seen to be the same edge.
 */
function endOf(node: Sql, until: Timestamp): Sql {
  const lastRename = sql`(SELECT max(version) FROM asset_renames WHERE asset_id = moved.asset_id AND at <= ${until})`;
  return sql`(
    SELECT coalesce((
      SELECT (SELECT row_to_json(name) FROM ${nameAt(sql`moved.asset_id`, lastRename)} AS name)
      FROM asset_renames AS moved
      WHERE urn = node.urn AND type = node.type AND service = node.service AND org_id = node.org_id
        AND at > spell.began_at AND at <= ${until} AND (NOT is_displaced OR asset_id = spell.declarer_id)
      ORDER BY at
      LIMIT 1
    ), ${NAME})
    FROM lineage_nodes AS node WHERE id = ${node})`;
}

async function loadEdges(db: Queryable, declarers: { id: string; since: Timestamp }[], until = 'infinity') {
  if (declarers.length === 0) return [];
  const rows = await db.query<PastEdge & { old: Record<'source' | 'target' | 'own', Identity> | null }>(
    sql`
      SELECT declarer_id, origin, props, columns, began_at, ended_at, was_loop, source, target,
             CASE WHEN source::jsonb = target::jsonb AND NOT was_loop THEN json_build_object(
               'source', (SELECT ${NAME} FROM lineage_nodes WHERE id = source_id),
               'target', (SELECT ${NAME} FROM lineage_nodes WHERE id = target_id),
               'own', (SELECT ${NAME} FROM asset_renames WHERE asset_id = declarer_id AND at > began_at ORDER BY version LIMIT 1)
             ) END AS old
      FROM ${rowsOf(declarers, { id: 'uuid', since: 'timestamptz' })} AS declarer, LATERAL (
        SELECT declarer_id, origin, props, columns, began_at, ended_at, source = target AS was_loop,
               source AS source_id, target AS target_id,
               ${endOf(sql`spell.source`, until)} AS source, ${endOf(sql`spell.target`, until)} AS target
        FROM lineage_edges AS spell
        WHERE declarer_id = declarer.id AND ended_at >= declarer.since AND began_at <= ${until}
          AND began_at < ended_at
        ORDER BY id
      ) AS edge`.prepared(),
  );
  return rows.map(({ old, ...edge }): PastEdge => {
    const ownEnd = old && (['source', 'target'] as const).find((end) => jsonEqual(old[end], old.own));
    return ownEnd ? { ...edge, source: old.source, target: old.target, ownEnd } : edge;
  });
}
