import type { Database } from '../platform/database/database.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { type FeedQuery, readEvents } from './read.ts';
import type { EventPage } from './schema.ts';
import type { Watcher } from './watcher.ts';

/** Well within the minute after which proxies commonly drop a silent connection. */
const HEARTBEAT_MS = 15_000;
const RECONNECT_MS = 500;

export interface Following {
  db: Database;
  watcher: Watcher;
  query: FeedQuery;
  /** Aborts when the time is up, the client has left or the server is stopping. */
  signal: AbortSignal;
}

/** The pages after `page`, each read when there is something to read or a heartbeat is due. */
async function* pagesFrom(page: EventPage, { db, watcher, query, signal }: Following) {
  for (;;) {
    yield page;
    const cursor = Number(page.next_cursor);
    if (!page.has_more) await watcher.wait(query.orgId, cursor, HEARTBEAT_MS, signal);
    if (signal.aborted) return;
    page = await readEvents(db, { ...query, cursor });
  }
}

/** The first page that has events, or an empty one when the wait is over. */
export async function longPoll(first: EventPage, following: Following): Promise<EventPage> {
  let last = first;
  for await (last of pagesFrom(first, following)) if (last.data.length > 0) break;
  return last;
}

/** The text of server-sent events. A page is read only when the one before has been taken. */
export async function* serverSentEvents(first: EventPage, following: Following): AsyncGenerator<string> {
  yield `retry: ${RECONNECT_MS}\n\n`;
  for await (const { data, next_cursor } of pagesFrom(first, following)) {
    const messages = data.map((event) => `id: ${event.id}\ndata: ${stringifyJson(event)}\n\n`);
    // An id without data raises no event. It is the heartbeat, and it moves Last-Event-ID past skipped rows.
    if (data.at(-1)?.id !== next_cursor) messages.push(`id: ${next_cursor}\n\n`);
    yield messages.join('');
  }
}
