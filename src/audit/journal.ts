import type { Caller } from '../platform/caller.ts';
import { groupBy } from '../platform/collections.ts';
import type { Context } from '../platform/context.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { stringifyJson } from '../platform/json/text.ts';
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

export interface BulkEntry extends Pick<JournalEntry, 'caller' | 'action'> {
  /** A query that gives `asset_id` and `data`. */
  rows: Sql;
}

/** Ids of the journal, both null if there were no rows. */
type Span = Record<'first' | 'last', number | null>;

const ANNOUNCED_AT_ONCE = 1000;
const NOW = sql`date_trunc('milliseconds', clock_timestamp())`;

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

  /**
   * Records an entry for each row of a query, for more entries than the server should hold. The query runs
   * just before the commit. Listeners hear of them afterwards, a page at a time.
   */
  recordEach(tx: Transaction, { caller, action, rows }: BulkEntry): void {
    tx.beforeCommit(() => {
      tx.send(advisoryLock('journal', caller.orgId).prepared());
      const inserted = tx.query<Span>(sql`
        WITH entry AS (
          INSERT INTO audit_logs (org_id, "timestamp", action, actor, asset_id, data, metadata)
          SELECT ${caller.orgId}, ${NOW}, ${action}, ${caller.actor}, asset_id, data, ${stringifyJson(caller.metadata)}
          FROM (${rows}) AS entry
          RETURNING id)
        SELECT min(id) AS first, max(id) AS last FROM entry`);
      inserted.then(
        ([span]) => tx.afterCommit((db) => this.announce(db, caller.orgId, span as Span)),
        () => {}, // the transaction reports it
      );
    });
  }

  /** Hears of what this process commits. Returns the way to stop. */
  subscribe(listener: JournalListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private async announce(db: Queryable, orgId: string, { first, last }: Span): Promise<void> {
    for (let next = first; next !== null && last !== null && next <= last; ) {
      const entries = await db.query<CommittedEntry>(sql`
        SELECT id, org_id, "timestamp", action, actor, data, metadata FROM audit_logs
        WHERE org_id = ${orgId} AND id BETWEEN ${next} AND ${Math.min(last, next + ANNOUNCED_AT_ONCE - 1)}
        ORDER BY id`);
      if (entries.length > 0) for (const listener of this.listeners) listener(entries);
      next += ANNOUNCED_AT_ONCE;
    }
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
          SELECT ${orgId}, ${NOW}, action, actor, asset_id, data, metadata
          FROM ${given} AS entry
          ORDER BY ordinal
          RETURNING id, "timestamp"`.prepared(),
      );
      inserted.then(
        (stamps) =>
          tx.afterCommit(() => {
            const committed = rows.map(({ action, actor, data, metadata }, index) => {
              const { id, timestamp } = stamps[index] as (typeof stamps)[number];
              return { id, timestamp, org_id: orgId, action, actor, data, metadata };
            });
            for (const listener of this.listeners) listener(committed);
          }),
        () => {}, // the transaction reports it
      );
    }
  }
}
