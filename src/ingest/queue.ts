import { identityKey } from '../assets/identity.ts';
import { ApiError, unavailable } from '../platform/errors.ts';
import type { Outcome } from './apply.ts';
import type { Change } from './change.ts';

interface Waiting {
  change: Change;
  /** The asset, within its organization. */
  key: string;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** Past this, a longer transaction saves little and holds its locks longer. */
const LARGEST_GROUP = 200;

/**
 * Lets changes that wait at the same time share a transaction. A change waits only for a free lane, never
 * for company. Changes to one asset keep their order. This is for speed alone: the database's locks, not
 * this queue, keep writers apart.
 */
export class GroupQueue {
  private waiting: Waiting[] = [];
  private readonly inFlight = new Set<string>();
  private busyLanes = 0;
  private isScheduled = false;

  constructor(
    private readonly limits: { concurrency: number; queue_size: number },
    private readonly commit: (changes: Change[]) => Promise<Outcome[]>,
  ) {}

  /** Takes all of the changes or none. Each promise settles once its transaction is durable. */
  add(changes: Change[]): Promise<Outcome>[] {
    if (this.waiting.length > 0 && this.waiting.length + changes.length > this.limits.queue_size) {
      throw unavailable('too many writes are waiting (setting ingest.queue_size); try again shortly');
    }
    this.schedule();
    return changes.map((change) => {
      const key = change.caller.orgId + identityKey(change.identity);
      return new Promise((resolve, reject) => this.waiting.push({ change, key, resolve, reject }));
    });
  }

  /** Starts after this turn of the event loop, so that requests that arrived together go together. */
  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      while (this.busyLanes < this.limits.concurrency) {
        const group = this.takeGroup();
        if (group.length === 0) return;
        void this.runLane(group);
      }
    });
  }

  /** The oldest changes of one organization whose assets no other lane is writing. */
  private takeGroup(): Waiting[] {
    const group: Waiting[] = [];
    this.waiting = this.waiting.filter((item) => {
      const { orgId } = (group[0] ?? item).change.caller;
      const joins =
        group.length < LARGEST_GROUP && item.change.caller.orgId === orgId && !this.inFlight.has(item.key);
      if (joins) group.push(item);
      return !joins;
    });
    return group;
  }

  private async runLane(group: Waiting[]): Promise<void> {
    this.busyLanes++;
    for (const { key } of group) this.inFlight.add(key);
    await this.settle(group);
    for (const { key } of group) this.inFlight.delete(key);
    this.busyLanes--;
    if (this.waiting.length > 0) this.schedule();
  }

  private async settle(group: Waiting[]): Promise<void> {
    try {
      const outcomes = await this.commit(group.map(({ change }) => change));
      for (const [index, { resolve }] of group.entries()) resolve(outcomes[index] as Outcome);
    } catch (error) {
      // An outage is no one's fault, and may have come after the commit, so nothing is tried again.
      if (group.length === 1 || (error instanceof ApiError && error.status === 503)) {
        for (const { reject } of group) reject(error);
        return;
      }
      // One change spoiled the transaction. Halving finds it and lets the others through.
      const half = Math.ceil(group.length / 2);
      await this.settle(group.slice(0, half));
      await this.settle(group.slice(half));
    }
  }
}
