import type { Caller } from '../platform/caller.ts';
import type { Context } from '../platform/context.ts';
import { ApiError, isOutage, unavailable } from '../platform/errors.ts';

export interface GroupWork<Change, Outcome> {
  /** Within an organization, changes with one key keep their order, and take one lane at a time. */
  keyOf(change: Change): string;
  /** The most changes that one transaction takes, if not the usual number. */
  largestGroup?: number;
  /** Writes changes of one organization in one transaction. */
  commit(changes: Change[]): Promise<Outcome[]>;
}

interface Waiting<Change, Outcome> {
  change: Change;
  key: string;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** Past this, a longer transaction saves little and holds its locks longer. */
const LARGEST_GROUP = 200;

/**
 * Lets changes that wait at the same time share a transaction. A change waits only for a free lane, never
 * for company. This is for speed alone: the database's locks, not this queue, keep writers apart.
 */
export class GroupQueue<Change extends { caller: Caller }, Outcome> {
  private waiting: Waiting<Change, Outcome>[] = [];
  private readonly inFlight = new Set<string>();
  private busyLanes = 0;
  private isScheduled = false;

  constructor(
    private readonly context: Context,
    private readonly work: GroupWork<Change, Outcome>,
  ) {}

  /** Takes all of the changes or none. Each promise settles once its transaction is durable. */
  add(changes: Change[]): Promise<Outcome>[] {
    if (
      this.waiting.length > 0 &&
      this.waiting.length + changes.length > this.context.settings.ingest.queue_size
    ) {
      throw unavailable('too many writes are waiting (setting ingest.queue_size); try again shortly');
    }
    this.schedule();
    return changes.map((change) => {
      const key = change.caller.orgId + this.work.keyOf(change);
      return new Promise((resolve, reject) => this.waiting.push({ change, key, resolve, reject }));
    });
  }

  /** The same, with a refusal in the place of each change that failed. */
  addEach(changes: Change[]): Promise<(Outcome | ApiError)[]> {
    const toRefusal = (error: unknown) => {
      if (error instanceof ApiError) return error;
      this.context.log.error({ err: error }, 'a change in a batch failed');
      return new ApiError(500, "internal error; the server's log has it");
    };
    return Promise.all(this.add(changes).map((outcome) => outcome.catch(toRefusal)));
  }

  /** Starts after this turn of the event loop, so that requests that arrived together go together. */
  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      while (this.busyLanes < this.context.settings.ingest.concurrency) {
        const group = this.takeGroup();
        if (group.length === 0) return;
        void this.runLane(group);
      }
    });
  }

  /** The oldest changes of one organization whose keys no other lane is writing. */
  private takeGroup(): Waiting<Change, Outcome>[] {
    const group: Waiting<Change, Outcome>[] = [];
    const { largestGroup = LARGEST_GROUP } = this.work;
    this.waiting = this.waiting.filter((item) => {
      const { orgId } = (group[0] ?? item).change.caller;
      const joins =
        group.length < largestGroup && item.change.caller.orgId === orgId && !this.inFlight.has(item.key);
      if (joins) group.push(item);
      return !joins;
    });
    return group;
  }

  private async runLane(group: Waiting<Change, Outcome>[]): Promise<void> {
    this.busyLanes++;
    for (const { key } of group) this.inFlight.add(key);
    await this.settle(group);
    for (const { key } of group) this.inFlight.delete(key);
    this.busyLanes--;
    if (this.waiting.length > 0) this.schedule();
  }

  private async settle(group: Waiting<Change, Outcome>[]): Promise<void> {
    try {
      const outcomes = await this.work.commit(group.map(({ change }) => change));
      for (const [index, { resolve }] of group.entries()) resolve(outcomes[index] as Outcome);
    } catch (error) {
      // An outage is no one's fault, and may have come after the commit, so nothing is tried again.
      if (group.length === 1 || isOutage(error)) {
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
