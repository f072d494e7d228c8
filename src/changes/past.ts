import type { EdgeRow } from '../lineage/edge-store.ts';
import type { Content } from '../model/content.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Timestamp } from '../platform/time.ts';
import type { TagStep } from '../tags/save-tags.ts';
import type { LoggedWrite } from '../versions/write-log.ts';

// Reads what some writes did to each of some assets.

export interface Write extends LoggedWrite {
  id: number;
  tags: TagStep[] | null;
}

/** A `Write`, from `asset_writes`. */
export const WRITE_COLUMNS = sql`id, asset_id, at, version, has_edges, is_breaking, may_break, outcome, origin, tags`;

export interface Snapshot extends Content {
  version: number;
}

/** Versions that followed one another. `before` is absent if the first of them created the asset. */
export interface Run {
  before?: Snapshot;
  after: Snapshot;
}

export type PastEdge = EdgeRow & { began_at: Timestamp; ended_at: Timestamp | 'infinity' };

export interface Past<Logged extends Write = Write> {
  /** Oldest first, as are the runs. */
  writes: Logged[];
  runs: Run[];
  /** All that the asset has declared since the first of the writes, if any of them changed edges. */
  edges: PastEdge[];
}

/** By asset. `until` leaves out the edges that began later. */
export async function loadPasts<Logged extends Write>(db: Queryable, writes: Logged[], until?: Timestamp) {
  const byAsset = [...groupBy(writes, (write) => write.asset_id)].map(([id, own]) => ({
    id,
    writes: own,
    spans: spansOf(own),
  }));
  const ends = byAsset.flatMap(({ id, spans }) => spans.flat().map((version) => ({ id, version })));
  const declarers = byAsset.flatMap(({ id, writes }) => {
    const since = writes.find((write) => write.has_edges)?.at;
    return since ? { id, since } : [];
  });
  const [snapshots, edges] = await Promise.all([loadSnapshots(db, ends), loadEdges(db, declarers, until)]);
  const snapshotOf = indexBy(snapshots, ({ id, version }) => `${id} ${version}`);
  const edgesOf = groupBy(edges, (edge) => edge.declarer_id);

  return new Map(
    byAsset.map(({ id, writes, spans }): [string, Past<Logged>] => {
      const runs = spans.map(([before, after]) => ({
        before: snapshotOf.get(`${id} ${before}`),
        after: snapshotOf.get(`${id} ${after}`) as Snapshot,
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

async function loadSnapshots(db: Queryable, wanted: { id: string; version: number }[]) {
  if (wanted.length === 0) return [];
  return db.query<Snapshot & { id: string }>(
    sql`
      SELECT wanted.id, snapshot.* FROM ${rowsOf(wanted, { id: 'uuid', version: 'integer' })} AS wanted, LATERAL (
        SELECT version, name, description, url, data, labels, owners, is_deleted FROM asset_versions
        WHERE asset_id = wanted.id AND version = wanted.version
        LIMIT 1
      ) AS snapshot`.prepared(),
  );
}

const nameOf = (node: Sql) => sql`
  (SELECT json_build_object('urn', urn, 'type', type, 'service', service) FROM lineage_nodes WHERE id = ${node})`;

async function loadEdges(db: Queryable, declarers: { id: string; since: Timestamp }[], until = 'infinity') {
  if (declarers.length === 0) return [];
  return db.query<PastEdge>(
    sql`
      SELECT edge.* FROM ${rowsOf(declarers, { id: 'uuid', since: 'timestamptz' })} AS declarer, LATERAL (
        SELECT declarer_id, origin, props, columns, began_at, ended_at,
               ${nameOf(sql`source`)} AS source, ${nameOf(sql`target`)} AS target
        FROM lineage_edges
        WHERE declarer_id = declarer.id AND ended_at >= declarer.since AND began_at <= ${until}
        ORDER BY id
      ) AS edge`.prepared(),
  );
}
