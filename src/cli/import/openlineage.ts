import { checkEvents, type EventReport } from '../../check/events.ts';
import { type Client, stringifyJson } from '../../client/index.ts';
import { identityKey } from '../../model/identity.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Json } from '../../platform/json/values.ts';
import { type FileRecord, placeIn } from '../../sources/files/input.ts';
import { readJsonRecords } from '../../sources/files/json/read.ts';
import { showProgress, warn } from '../output/terminal.ts';
import { count } from '../output/text.ts';
import { MAX_BYTES, MAX_ITEMS, untilUnreadable } from '../submit/batches.ts';
import { sendOrHalve } from '../submit/halving.ts';
import type { Result, Success } from '../submit/results.ts';
import { readOptions, reportCheck, reportWrites, type SubmitFlags } from '../submit/submit.ts';

export interface EventFlags extends SubmitFlags {
  encoding?: string;
}

interface SavedEvent {
  place: string;
  value: Json;
}

export function importEvents(client: Client, files: string[], flags: EventFlags): Promise<void> {
  const results = (flags.check ? checkAll : sendAll)(client, readEvents(files, flags));
  return (flags.check ? reportCheck : reportWrites)(oncePerAsset(results), flags);
}

async function* readEvents(files: string[], flags: EventFlags): AsyncGenerator<FileRecord> {
  for (const file of files) {
    let isEmpty = true;
    for await (const record of untilUnreadable(readJsonRecords(file, readOptions(flags)))) {
      isEmpty = false;
      yield record;
    }
    if (isEmpty) warn(placeIn(file), 'holds no events');
  }
}

async function* sendAll(client: Client, records: AsyncIterable<FileRecord>): AsyncGenerator<Result> {
  const send = async (events: SavedEvent[]) =>
    resultsOf(await client.openLineage.batch(valuesOf(events), { with_changes: true }), events);
  let batch: SavedEvent[] = [];
  let [bytes, sent] = [0, 0];
  for await (const record of records) {
    if ('error' in record) {
      yield record;
      continue;
    }
    batch.push(record);
    bytes += Buffer.byteLength(stringifyJson(record.value));
    if (batch.length < MAX_ITEMS && bytes < MAX_BYTES) continue;
    yield* sendOrHalve(batch, send);
    sent += batch.length;
    showProgress(() => `${count(sent, 'event')}…`);
    [batch, bytes] = [[], 0];
  }
  yield* sendOrHalve(batch, send);
}

async function* checkAll(client: Client, records: AsyncIterable<FileRecord>): AsyncGenerator<Result> {
  const events: SavedEvent[] = [];
  for await (const record of records) {
    if ('error' in record) yield record;
    else events.push(record);
  }
  yield* resultsOf(await checkEvents(client, valuesOf(events)), events);
}

const valuesOf = (events: SavedEvent[]) => events.map(({ value }) => value);

function resultsOf(
  { failed_events, warnings = [], changes = [] }: EventReport,
  events: SavedEvent[],
): Result[] {
  const placeOf = (index: number) => (events[index] as SavedEvent).place;
  return [
    ...failed_events.map(({ index, reason }) => ({ place: placeOf(index), error: reason })),
    ...warnings.map(({ index, message }) => ({ place: placeOf(index), warning: message })),
    ...changes.map(({ index, asset, ...reply }) => ({ place: placeOf(index), asset, reply })),
  ];
}

/** Many events tell of one asset, and the report counts assets. They are given even if the import stops. */
async function* oncePerAsset(results: AsyncIterable<Result>): AsyncGenerator<Result> {
  const assets = new Map<string, Success>();
  const warnings = new Set<string>();
  try {
    for await (const result of results) {
      // Every run of a job brings the same warning.
      if ('warning' in result && warnings.size === warnings.add(result.warning).size) continue;
      if (!('reply' in result) || !result.asset) yield result;
      else assets.set(identityKey(result.asset), combine(assets.get(identityKey(result.asset)), result));
    }
  } finally {
    yield* assets.values();
  }
}

/** From the least that can happen to an asset to the most. */
const OUTCOMES = ['skipped', 'unchanged', 'updated', 'created', 'deleted'] as const;

function combine(earlier: Success | undefined, later: Success): Success {
  const replies = earlier ? [earlier.reply, later.reply] : [later.reply];
  const breaking = replies.flatMap(({ breaking = [] }) => breaking);
  const impact = replies.flatMap(({ impact = [] }) => impact);
  const isDeletion = later.reply.breaking?.some(({ kind }) => kind === 'asset_deleted');
  const outcome = OUTCOMES.findLast((one) => replies.some((reply) => reply.outcome === one)) ?? 'unchanged';
  return {
    ...later,
    place: earlier && !later.reply.breaking?.length ? earlier.place : later.place,
    reply: {
      outcome: isDeletion ? 'deleted' : outcome,
      kept: later.reply.kept,
      breaking: [...indexBy(breaking, ({ message }) => message).values()],
      impact: [...indexBy(impact, identityKey).values()],
      impact_truncated: replies.some(({ impact_truncated }) => impact_truncated),
    },
  };
}
