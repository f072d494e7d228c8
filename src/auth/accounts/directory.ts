import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../platform/database/database.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { ApiError } from '../../platform/errors.ts';
import { type Roster, readRevision, readRoster } from './roster.ts';

/** Past this age the roster is checked in the background. */
const CHECK_AFTER_MS = 1000;
/** Past this age it is not used unchecked. That bounds how long a revoked credential works. */
const TRUST_FOR_MS = 3000;
/** Checks are shared and spaced, so that no number of callers can make more than 40 a second. */
const CHECK_GAP_MS = 25;

/** Keeps the roster in memory, so that identifying a caller costs no round trip. */
export class Directory {
  private roster?: Roster;
  /** When the last check that succeeded began. */
  private confirmedAt = Number.NEGATIVE_INFINITY;
  private changedAt = Number.NEGATIVE_INFINITY;
  private startedAt = Number.NEGATIVE_INFINITY;
  private running?: Promise<Roster>;
  private queued?: Promise<Roster>;

  constructor(private readonly db: Database) {}

  /** A roster that holds every change made on this server, and every change elsewhere over 3 s old. */
  recent(): Roster | Promise<Roster> {
    const age = performance.now() - this.confirmedAt;
    if (!this.roster || age > TRUST_FOR_MS || this.confirmedAt <= this.changedAt) return this.latest();
    // A failure here shows once the roster is too old to be trusted.
    if (age > CHECK_AFTER_MS && !this.running && !this.queued) this.latest().catch(() => {});
    return this.roster;
  }

  /** A roster that holds every change committed before this call. */
  latest(): Promise<Roster> {
    this.queued ??= this.checkInTurn();
    return this.queued;
  }

  /** Refuses only on the latest roster, so that what another server has just granted works here at once. */
  async decide<T>(rule: (roster: Roster) => T | Promise<T>, mayAskAgain = () => true): Promise<T> {
    const recent = await this.recent();
    try {
      return await rule(recent);
    } catch (error) {
      if (!(error instanceof ApiError) || !mayAskAgain()) throw error;
      const latest = await this.latest();
      if (latest === recent) throw error;
      return rule(latest);
    }
  }

  /** A transaction that changes the roster. */
  change<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.db.transaction(work).finally(() => {
      this.changedAt = performance.now();
    });
  }

  private async checkInTurn(): Promise<Roster> {
    await this.running?.catch(() => {});
    const early = this.startedAt + CHECK_GAP_MS - performance.now();
    if (early > 0) await sleep(early);
    this.queued = undefined;
    this.running = this.check().finally(() => {
      this.running = undefined;
    });
    return this.running;
  }

  private async check(): Promise<Roster> {
    this.startedAt = performance.now();
    if (!this.roster || this.roster.revision !== (await readRevision(this.db))) {
      this.roster = await this.db.snapshot(readRoster);
    }
    this.confirmedAt = this.startedAt;
    return this.roster;
  }
}
