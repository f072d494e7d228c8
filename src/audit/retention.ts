import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../platform/context.ts';
import type { Queryable } from '../platform/database/connection.ts';
import type { Database } from '../platform/database/database.ts';
import { sql } from '../platform/database/sql.ts';
import type { App } from '../platform/http/app.ts';

/** Rows erased by one statement, so that none holds locks for long or meets the statement timeout. */
const CHUNK = 5000;
const SHORTEST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 10 * 60_000;

/** Erases rows older than `audit.retention` while the server runs. Several servers may do so at once. */
export function registerRetention(app: App, context: Context): void {
  const { retention } = context.settings.audit;
  if (retention === undefined) return;
  const stopping = new AbortController();
  let pruning: Promise<void> | undefined;
  app.addHook('onReady', async () => {
    pruning = keepPruning(context, retention, stopping.signal);
  });
  app.addHook('onClose', async () => {
    stopping.abort();
    await pruning;
  });
}

async function keepPruning({ db, log }: Context, retentionMs: number, signal: AbortSignal): Promise<void> {
  const pause = Math.min(Math.max(retentionMs / 10, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);
  while (!signal.aborted) {
    try {
      const rows = await pruneAll(db, retentionMs, signal);
      if (rows > 0) log.info({ rows }, 'erased audit rows older than audit.retention');
    } catch (err) {
      log.warn({ err }, 'could not erase old audit rows; it will be tried again');
    }
    await sleep(pause, undefined, { signal, ref: false }).catch(() => {});
  }
}

async function pruneAll(db: Database, retentionMs: number, signal: AbortSignal): Promise<number> {
  let total = 0;
  for (const { id } of await db.query<{ id: string }>(sql`SELECT id FROM organizations`)) {
    for (let erased = CHUNK; erased === CHUNK && !signal.aborted; total += erased) {
      erased = await db.transaction((tx) => pruneChunk(tx, id, retentionMs));
    }
  }
  return total;
}

/** Erases only a prefix of the ids, so that one number tells the event feed which cursors missed rows. */
async function pruneChunk(db: Queryable, orgId: string, retentionMs: number): Promise<number> {
  const [result] = await db.query<{ erased: number }>(sql`
    WITH oldest AS (
      SELECT id, bool_and("timestamp" < now() - ${retentionMs} * interval '1 ms') OVER (ORDER BY id) AS is_due
      FROM (SELECT id, "timestamp" FROM audit_logs WHERE org_id = ${orgId} ORDER BY id LIMIT ${CHUNK}) AS chunk
    ), erased AS (
      DELETE FROM audit_logs
      WHERE org_id = ${orgId} AND id <= (SELECT max(id) FROM oldest WHERE is_due)
      RETURNING id
    ), horizon AS (
      INSERT INTO audit_horizons AS stored (org_id, pruned_through)
      SELECT ${orgId}, max(id) FROM erased HAVING count(*) > 0
      ON CONFLICT (org_id) DO UPDATE SET pruned_through = greatest(stored.pruned_through, excluded.pruned_through)
    )
    SELECT count(*) AS erased FROM erased`);
  return result?.erased ?? 0;
}
