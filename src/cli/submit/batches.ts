import { MAX_BYTES, MAX_ITEMS } from '../../check/groups.ts';
import { type Client, stringifyJson } from '../../client/index.ts';
import { type Failure, InputError } from '../../sources/files/input.ts';
import { sendOrHalve } from './halving.ts';
import { type Entry, type Notice, type Result, type Stream, toSuccess } from './results.ts';

export { MAX_BYTES, MAX_ITEMS };

/** Collects entries and sends them a batch at a time. Results come in the order of the entries. */
export class Batcher {
  private waiting: (Entry | Notice)[] = [];
  private bytes = 0;

  constructor(private readonly client: Client) {}

  /** Gives the results of earlier entries, if they had to be sent to make room. */
  async *add(entry: Entry | Notice): AsyncGenerator<Result> {
    const bytes = 'body' in entry ? Buffer.byteLength(stringifyJson(entry.body)) : 0;
    if (this.waiting.length >= MAX_ITEMS || this.bytes + bytes > MAX_BYTES) yield* this.flush();
    this.waiting.push(entry);
    this.bytes += bytes;
  }

  async *flush(): AsyncGenerator<Result> {
    const batch = this.waiting;
    this.waiting = [];
    this.bytes = 0;
    const results = sendOrHalve(
      batch.filter((entry) => 'body' in entry),
      (entries) => this.send(entries),
    );
    for (const entry of batch) yield 'body' in entry ? (await results.next()).value : entry;
  }

  private async send(entries: Entry[]): Promise<Result[]> {
    const bodies = entries.map(({ body }) => body);
    const replies = await this.client.assets.batch(bodies);
    return entries.map((entry, index) => {
      const reply = replies[index] ?? { error: { message: 'the server gave no result for it' } };
      return 'error' in reply ? { place: entry.place, error: reply.error.message } : toSuccess(entry, reply);
    });
  }
}

/** An `InputError` ends the entries and becomes the last of them, so that what came before it is still sent. */
export async function* untilUnreadable<Item>(items: Stream<Item>): AsyncGenerator<Item | Failure> {
  try {
    yield* items;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { place: error.place, error: error.problem };
  }
}

export async function* sendInBatches(
  client: Client,
  entries: Stream<Entry | Notice>,
): AsyncGenerator<Result> {
  const batcher = new Batcher(client);
  for await (const entry of untilUnreadable(entries)) yield* batcher.add(entry);
  yield* batcher.flush();
}
