import type { Caller } from '../platform/caller.ts';
import { groupBy } from '../platform/collections.ts';
import type { Context } from '../platform/context.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { JsonObject } from '../platform/json/values.ts';
import type { Timestamp } from '../platform/time.ts';

export interface JournalEntry {
  caller: Pick<Caller, 'orgId' | 'actor' | 'metadata'>;
  /** `resource.verb` */
  action: string;
  /** The asset that the change concerns. Its `urn`, `type` and `service` then belong in `data`. */
  assetId?: string;
  data: object;
}

export interface CommittedEntry {
  id: number;
  org_id: string;
  timestamp: Timestamp;
  action: string;
  actor: string;
  data: JsonObject;
  metadata: JsonObject;
}

/** Called once the entries are durable. It must not throw. */
export type JournalListener = (entries: CommittedEntry[]) => void;

export interface WriteContext extends Context {
  journal: Journal;
}

/** Writes the audit row of every change, in that change's transaction. */
export class Journal {
  private readonly pending = new WeakMap<Transaction, JournalEntry[]>();
  private readonly listeners = new Set<JournalListener>();

  record(tx: Transaction, entry: JournalEntry): void {
    const entries = this.pending.get(tx);
    if (entries) entries.push(entry);
    else {
      this.pending.set(tx, [entry]);
      tx.beforeCommit(() => this.write(tx));
    }
  }

  /** Hears of what this process commits. Returns the way to stop. */
  subscribe(listener: JournalListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private write(tx: Transaction): void {
    for (const [orgId, entries] of groupBy(this.pending.get(tx) ?? [], ({ caller }) => caller.orgId)) {
      const rows = entries.map(({ caller, action, assetId, data }) => ({
        action,
        actor: caller.actor,
        asset_id: assetId,
        data: data as JsonObject,
        metadata: caller.metadata,
      }));
      const given = rowsOf(rows, {
        action: 'text',
        actor: 'text',
        asset_id: 'uuid',
        data: 'jsonb',
        metadata: 'jsonb',
      });
      // Ids are drawn under a lock that lasts until commit, so a reader that follows them misses nothing.
      // It is the transaction's last step, and shares a round trip with COMMIT, to keep the lock short.
      tx.send(advisoryLock('journal', orgId).prepared());
      const inserted = tx.query<{ id: number; timestamp: Timestamp }>(
        sql`
          INSERT INTO audit_logs (org_id, "timestamp", action, actor, asset_id, data, metadata)
          SELECT ${orgId}, date_trunc('milliseconds', clock_timestamp()), action, actor, asset_id, data, metadata
          FROM ${given} AS entry
          ORDER BY ordinal
          RETURNING id, "timestamp"`.prepared(),
      );
      inserted.then(
        (stamps) =>
          tx.afterCommit(() => {
            const committed = rows.map(({ asset_id: _, ...row }, index) => ({
              ...(stamps[index] as (typeof stamps)[number]),
              org_id: orgId,
              ...row,
            }));
            for (const listener of this.listeners) listener(committed);
          }),
        () => {}, // the transaction reports it
      );
    }
  }
}
