import { setTimeout as sleep } from 'node:timers/promises';
import type { WriteContext } from '../../audit/journal.ts';
import { chunks } from '../../platform/collections.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { assetsAffectedBy, recountReaders } from './readers.ts';

/** How long after a change the count begins, if no search asks for it sooner. */
const DELAY_MS = 30_000;
/** How long after a count began a search still waits for it. Past that, it ranks by the counts so far. */
const PATIENCE_MS = 1000;
const AT_ONCE = 2000;

const mayChangeReaders = ({ action }: { action: string }) => /^(asset|lineage)\./.test(action);

/**
 * Keeps `search_readers` up to date by following the journal. Its place there is stored with the counts,
 * so any server goes on where another stopped.
 */
export class ReaderCounter {
  /** The organizations in which this server has changed nothing since it last began to count. */
  private readonly upToDate = new Set<string>();
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly counts = new Map<string, { done: Promise<void>; waitUntil: number }>();
  private readonly unsubscribe: () => void;
  private isStopped = false;

  constructor(private readonly context: WriteContext) {
    this.unsubscribe = context.journal.subscribe((entries) => {
      const changed = entries.find(mayChangeReaders);
      if (changed) this.countLater(changed.org_id);
    });
  }

  /** Resolves when this server's writes so far are counted, or when that has taken too long. Never rejects. */
  async catchUp(orgId: string): Promise<void> {
    if (!this.upToDate.has(orgId) && !this.counts.has(orgId) && !this.isStopped) {
      const done = this.count(orgId).finally(() => this.counts.delete(orgId));
      this.counts.set(orgId, { done, waitUntil: performance.now() + PATIENCE_MS });
    }
    const count = this.counts.get(orgId);
    const patience = count ? count.waitUntil - performance.now() : 0;
    if (patience > 0) await Promise.race([count?.done, sleep(patience, undefined, { ref: false })]);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.unsubscribe();
    for (const timer of this.timers.values()) clearTimeout(timer);
    await Promise.all([...this.counts.values()].map(({ done }) => done));
  }

  private countLater(orgId: string): void {
    this.upToDate.delete(orgId);
    if (this.timers.has(orgId) || this.isStopped) return;
    const begin = () => {
      this.timers.delete(orgId);
      if (this.counts.has(orgId)) this.countLater(orgId);
      else void this.catchUp(orgId);
    };
    this.timers.set(orgId, setTimeout(begin, DELAY_MS).unref());
  }

  private async count(orgId: string): Promise<void> {
    const { db, log } = this.context;
    try {
      for (let hasMore = true; hasMore && !this.isStopped; ) {
        this.upToDate.add(orgId);
        hasMore = await db.transaction((tx) => countNextChanges(tx, orgId), { byKey: true });
      }
    } catch (err) {
      log.warn({ err }, 'could not count the readers of assets, so search ranks by older counts for now');
      this.countLater(orgId);
      // Leaves the next attempt to the timer, so that searches do not each wait for a failure.
      this.upToDate.add(orgId);
    }
  }
}

/** Tells whether the journal may have more. */
async function countNextChanges(tx: Transaction, orgId: string): Promise<boolean> {
  // Locks the row until the commit, so that servers take turns.
  tx.send(
    sql`
      INSERT INTO search_readers_progress VALUES (${orgId}, 0)
      ON CONFLICT (org_id) DO UPDATE SET journal_id = 0 WHERE false`.prepared(),
  );
  const entries = await tx.query<{ id: number; action: string; asset_id: string | null }>(
    sql`
      SELECT id, action, asset_id FROM audit_logs
      WHERE org_id = ${orgId} AND id > (SELECT journal_id FROM search_readers_progress WHERE org_id = ${orgId})
      ORDER BY id
      LIMIT ${AT_ONCE}`.prepared(),
  );
  const last = entries.at(-1);
  if (!last) return false;
  const changed = new Set(entries.filter(mayChangeReaders).flatMap(({ asset_id }) => asset_id ?? []));
  for (const ids of chunks(await assetsAffectedBy(tx, [...changed]), AT_ONCE)) recountReaders(tx, orgId, ids);
  tx.send(sql`UPDATE search_readers_progress SET journal_id = ${last.id} WHERE org_id = ${orgId}`.prepared());
  return entries.length === AT_ONCE;
}
