import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../config/settings.ts';
import type { Log } from '../log.ts';
import { Database } from './database.ts';
import { isCollision, isUnreachable, reasonOf } from './failures.ts';
import { requireSchemaVersion } from './schema-version.ts';
import type { Sql } from './sql.ts';
import type { Transaction } from './transaction.ts';

const CHECK_EVERY_MS = 1000;

/** A read replica, whose reads go to the primary while it is down, silent or on another schema version. */
export class Replica extends Database {
  private state: 'unknown' | 'up' | 'down' = 'unknown';
  /** For each read in flight, the way to stop waiting for it. */
  private readonly reads = new Set<() => void>();
  private readonly closing = new AbortController();

  constructor(
    url: string,
    private readonly primary: Database,
    settings: Settings['database'],
    log: Log,
  ) {
    super(url, settings, log);
  }

  get isUp(): boolean {
    return this.state === 'up';
  }

  /** Resolves after the first check, and goes on checking until `close`. */
  async watch(): Promise<void> {
    await this.check();
    const { signal } = this.closing;
    const keepChecking = async () => {
      for (;;) await sleep(CHECK_EVERY_MS, undefined, { signal, ref: false }).then(() => this.check());
    };
    keepChecking().catch(() => {}); // it ends by the signal
  }

  override query<Row>(statement: Sql): Promise<Row[]> {
    return this.either(
      () => super.query<Row>(statement),
      () => this.primary.query<Row>(statement),
    );
  }

  override snapshot<T>(work: (tx: Transaction) => Promise<T>, options?: { byKey?: boolean }): Promise<T> {
    return this.either(
      () => super.snapshot(work, options),
      () => this.primary.snapshot(work, options),
    );
  }

  override close(): Promise<void> {
    this.closing.abort();
    return super.close();
  }

  private either<T>(onReplica: () => Promise<T>, onPrimary: () => Promise<T>): Promise<T> {
    if (!this.isUp) return onPrimary();
    return new Promise((resolve, reject) => {
      const fallBack = () => this.reads.delete(fallBack) && resolve(onPrimary());
      this.reads.add(fallBack);
      onReplica().then(
        (result) => this.reads.delete(fallBack) && resolve(result),
        (error) => {
          // A standby cancels a read that is in the way of the changes it must apply, as a collision.
          if (isUnreachable(error) || isCollision(error)) fallBack();
          else if (this.reads.delete(fallBack)) reject(error);
        },
      );
    });
  }

  private async check(): Promise<void> {
    const answer = super.query(requireSchemaVersion()).then(() => '', reasonOf);
    const silence = sleep(this.settings.connect_timeout, 'it does not answer', { ref: false });
    const reason = await Promise.race([answer, silence]);
    if (this.closing.signal.aborted) return;
    if (reason && this.state !== 'down') {
      this.log.warn(
        { reason },
        'cannot read from the replica in database.read_url, so the primary serves its reads',
      );
    }
    if (!reason && this.state === 'down') this.log.info('the replica serves reads again');
    this.state = reason ? 'down' : 'up';
    if (reason) for (const fallBack of this.reads) fallBack();
  }
}
