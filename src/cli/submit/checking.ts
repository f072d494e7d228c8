import { checkChanges } from '../../check/check.ts';
import type { DryRun } from '../../check/dry-runs.ts';
import type { Client } from '../../client/index.ts';
import { untilUnreadable } from './batches.ts';
import { type Entry, type Result, type Stream, toSuccess } from './results.ts';

/** Reads all the entries and judges them as one change. Results come in the order of the entries. */
export async function* checkTogether(client: Client, items: Stream<Entry | Result>): AsyncGenerator<Result> {
  const all: (Entry | Result)[] = [];
  for await (const item of untilUnreadable(items)) all.push(item);
  const replies = (
    await checkChanges(
      client,
      all.filter((item) => 'body' in item),
    )
  ).values();
  for (const item of all) {
    if (!('body' in item)) yield item;
    else {
      const reply = replies.next().value as DryRun;
      yield 'error' in reply ? { place: item.place, error: reply.error } : toSuccess(item, reply);
    }
  }
}
