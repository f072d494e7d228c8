import { chunks } from '../../platform/collections.ts';
import { ApiError, unavailable } from '../../platform/errors.ts';
import type { LineageEvent } from './event.ts';
import type { Effect } from './record.ts';

interface Waiting {
  event: LineageEvent;
  resolve(effect: Effect): void;
  reject(error: unknown): void;
}

const EVENTS_PER_TRANSACTION = 200;

/**
 * One line of events for each organization. Its transactions take turns in the database anyway, so a second
 * one would only hold a connection idle. Events that wait together share a transaction.
 */
export class EventQueue {
  private readonly lines = new Map<string, Waiting[]>();

  constructor(
    private readonly capacity: number,
    private readonly record: (events: LineageEvent[]) => Promise<Effect[]>,
  ) {}

  /** Takes all of the events or none. Each promise settles once its transaction is durable. */
  add(orgId: string, events: LineageEvent[]): Promise<Effect>[] {
    const line = this.lines.get(orgId) ?? [];
    if (line.length > 0 && line.length + events.length > this.capacity) {
      throw unavailable('too many events are waiting (setting ingest.queue_size); try again shortly');
    }
    const done = events.map(
      (event) => new Promise<Effect>((resolve, reject) => line.push({ event, resolve, reject })),
    );
    if (!this.lines.has(orgId)) void this.drain(orgId, line);
    return done;
  }

  private async drain(orgId: string, line: Waiting[]): Promise<void> {
    this.lines.set(orgId, line);
    while (line.length > 0) await this.settle(line.splice(0, EVENTS_PER_TRANSACTION));
    this.lines.delete(orgId);
  }

  /** A group that fails is halved until the event at fault stands alone. An outage is no event's fault. */
  private async settle(group: Waiting[]): Promise<void> {
    try {
      const effects = await this.record(group.map(({ event }) => event));
      for (const [index, effect] of effects.entries()) group[index]?.resolve(effect);
    } catch (error) {
      const isOutage = error instanceof ApiError && error.status === 503;
      if (isOutage || group.length === 1) for (const { reject } of group) reject(error);
      else for (const half of chunks(group, Math.ceil(group.length / 2))) await this.settle(half);
    }
  }
}
