import type { EventQuery, FeedEvent } from '../../client/index.ts';
import { api } from './client.ts';

/** The server looks at a bounded stretch of the feed for each page, so a rare kind of event takes several. */
const MAX_PAGES = 10;

/** Up to `size` of the newest events that match, newest first. */
export async function latestEvents(
  filter: EventQuery,
  size: number,
  signal: AbortSignal,
  maxPages = MAX_PAGES,
): Promise<FeedEvent[]> {
  const events: FeedEvent[] = [];
  let cursor: string | undefined;
  for (let pages = 0; pages < maxPages && events.length < size; pages++) {
    const page = await api(signal).events.list({
      ...filter,
      direction: 'desc',
      cursor,
      size: size - events.length,
    });
    events.push(...page.data);
    if (!page.has_more) break;
    cursor = page.next_cursor;
  }
  return events;
}
