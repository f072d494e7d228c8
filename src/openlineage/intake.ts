import type { IngestContext } from '../ingest/context.ts';
import { GroupQueue } from '../ingest/queue.ts';
import { identityKey } from '../model/identity.ts';
import type { Caller } from '../platform/caller.ts';
import { ApiError, invalid, isOutage, orRefusal, tooLarge } from '../platform/errors.ts';
import { compareTimestamps } from '../platform/time.ts';
import { mapInTurns } from '../platform/turns.ts';
import type { SqlWorker } from '../sql/worker/worker.ts';
import { authorize, type LineageEvent, parseEvent } from './events/event.ts';
import { type Effect, isNews, previewEvents, recordEvents } from './record.ts';
import type { BatchQuery, EventBatchReply } from './schema.ts';
import { addSqlLinks } from './sql/links.ts';

/** A conflict with another writer, or a fault of the server. */
const RETRIABLE = [409, 500];

/** A batch up to this size is planned whole, as its dry run is. A larger one would hold its locks too long. */
const LARGEST_GROUP = 1000;

/** Takes events in. Those that wait together share a transaction, and a bad one fails alone. */
export class Intake {
  private readonly queue: GroupQueue<LineageEvent, Effect | ApiError>;

  constructor(
    private readonly context: IngestContext,
    private readonly sqlWorker: SqlWorker,
  ) {
    this.queue = new GroupQueue(context, {
      // One key for all: an organization's transactions take turns in the database anyway.
      keyOf: () => '',
      largestGroup: LARGEST_GROUP,
      commit: (events) => recordEvents(context, events),
    });
  }

  async takeOne(caller: Caller, input: unknown): Promise<{ warnings: string[] }> {
    if (Array.isArray(input))
      throw invalid('body', 'must be one event; send a list to /api/v1/lineage/batch');
    const event = authorize(parseEvent(input, caller, this.context.settings.limits));
    await addSqlLinks(this.context, this.sqlWorker, [event]);
    const [effect] = await Promise.all(this.queue.add([event]));
    if (effect instanceof ApiError) throw effect;
    return { warnings: effect?.warnings ?? [] };
  }

  async takeBatch(caller: Caller, input: unknown, query: BatchQuery): Promise<EventBatchReply> {
    const parsed = await mapInTurns(this.itemsOf(input), (item) =>
      orRefusal(() => {
        const event = parseEvent(item, caller, this.context.settings.limits);
        return query.dry_run ? event : authorize(event);
      }),
    );
    // In order of time, an asset's versions tell its story as it happened.
    const events = parsed
      .filter((event): event is LineageEvent => !(event instanceof ApiError))
      .sort((a, b) => compareTimestamps(a.at, b.at));
    await addSqlLinks(this.context, this.sqlWorker, events);
    const results = await (query.dry_run
      ? previewEvents(this.context, events, query.defer_impact)
      : this.record(events));
    const byEvent = new Map<unknown, Effect | ApiError | undefined>(
      events.map((event, at) => [event, results[at]]),
    );
    return toReply(
      parsed.map((event) => byEvent.get(event) ?? (event as ApiError)),
      query.with_changes || query.dry_run,
    );
  }

  private itemsOf(input: unknown): unknown[] {
    const limit = this.context.settings.limits.batch_items;
    if (!Array.isArray(input)) throw invalid('body', 'must be a list of events; send one to /api/v1/lineage');
    if (input.length <= limit) return input;
    throw tooLarge(
      `the batch holds ${input.length} events, and the limit is ${limit} (setting limits.batch_items); split it`,
    );
  }

  private async record(events: LineageEvent[]): Promise<(Effect | ApiError)[]> {
    const results = await this.queue.addEach(events);
    // Clients retry on a status, and few of them read the reply.
    const outage = results.find(isOutage);
    if (outage) throw outage;
    return results;
  }
}

function toReply(results: (Effect | ApiError)[], withChanges: boolean): EventBatchReply {
  const failed_events = results.flatMap((result, index) =>
    result instanceof ApiError
      ? { index, reason: result.message, retriable: RETRIABLE.includes(result.status) }
      : [],
  );
  const effects = results.flatMap((result, index) =>
    result instanceof ApiError ? [] : { index, ...result },
  );
  const warnings = effects.flatMap(({ index, warnings }) => warnings.map((message) => ({ index, message })));
  // Events mostly repeat each other, so an asset is listed as unchanged only the first time.
  const listed = new Set<string>();
  const changes = effects
    .flatMap(({ index, changes }) => changes.map((change) => ({ index, ...change })))
    .filter((change) => listed.size < listed.add(identityKey(change.asset)).size || isNews(change));
  const failed = failed_events.length;
  return {
    status: failed === 0 ? 'success' : 'partial_success',
    summary: { received: results.length, successful: results.length - failed, failed },
    failed_events,
    ...(warnings.length > 0 && { warnings }),
    ...(withChanges && { changes }),
  };
}
