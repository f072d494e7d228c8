import { setTimeout as sleep } from 'node:timers/promises';
import type { WriteContext } from '../audit/journal.ts';
import { sql } from '../platform/database/sql.ts';
import { extentOf } from './extent.ts';

/** How late a waiter may hear of what another replica commits. LISTEN would not survive a connection pooler. */
const POLL_MS = 500;
/** Commits that come this close together wake a waiter once. */
const GATHER_MS = 20;

interface Waiter {
  orgId: string;
  after: number;
  wake: () => void;
}

/** Lets any number of requests wait for the journal to grow, at the cost of one poll and no held connection. */
export class Watcher {
  private readonly waiters = new Set<Waiter>();
  /** The id last heard of for each organization. One that is out of date is put right by the next poll. */
  private readonly heads = new Map<string, number>();
  private isPolling = false;
  private wakeTimer: NodeJS.Timeout | undefined;

  constructor(private readonly context: WriteContext) {
    context.journal.subscribe((entries) => {
      const last = entries.at(-1);
      if (last) this.advance(last.org_id, last.id);
    });
  }

  /** Resolves when the organization has a row after this id, when `ms` have passed, or when `signal` aborts. */
  wait(orgId: string, after: number, ms: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      if (signal.aborted) return resolve();
      const wake = () => {
        clearTimeout(timer);
        signal.removeEventListener('abort', wake);
        this.waiters.delete(waiter);
        resolve();
      };
      const waiter = { orgId, after, wake };
      const timer = setTimeout(wake, ms);
      signal.addEventListener('abort', wake);
      this.waiters.add(waiter);
      // A commit may have come between the caller's read and now.
      this.wakeSoon();
      if (!this.isPolling) void this.pollWhileWaitedFor();
    });
  }

  private advance(orgId: string, id: number): void {
    this.heads.set(orgId, id);
    if (this.waiters.size > 0) this.wakeSoon();
  }

  private wakeSoon(): void {
    this.wakeTimer ??= setTimeout(() => {
      this.wakeTimer = undefined;
      for (const { orgId, after, wake } of this.waiters) if ((this.heads.get(orgId) ?? 0) > after) wake();
    }, GATHER_MS);
  }

  private async pollWhileWaitedFor(): Promise<void> {
    this.isPolling = true;
    for (;;) {
      await sleep(POLL_MS, undefined, { ref: false });
      if (this.waiters.size === 0) break;
      // A waiter reads again when its time is up, and reports the failure if it lasts.
      await this.poll().catch((error) =>
        this.context.log.debug({ err: error }, 'could not poll the journal'),
      );
    }
    this.isPolling = false;
  }

  private async poll(): Promise<void> {
    const orgIds = [...new Set(Array.from(this.waiters, ({ orgId }) => orgId))];
    const rows = await this.context.db.query<{ org_id: string; head: number }>(sql`
      SELECT watched.org_id, extent.head
      FROM unnest(${orgIds}::uuid[]) AS watched (org_id), LATERAL (${extentOf(sql`watched.org_id`)}) AS extent`);
    for (const { org_id, head } of rows) this.advance(org_id, head);
  }
}
