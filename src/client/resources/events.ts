import type { EventPage, FeedEvent, Filter } from '../../events/schema.ts';
import type { Webhook, WebhookWithSecret } from '../../events/webhooks/schema.ts';
import type { PageQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';

export type { Webhook, WebhookWithSecret };

export interface WebhookInput {
  url: string;
  filter?: Partial<Filter>;
  enabled?: boolean;
  /** Where in the feed to start or go on: an event's id, `oldest` or `latest`. */
  cursor?: string;
}

export interface EventQuery extends Partial<Filter> {
  /** An event's id, a `next_cursor`, or `latest`. Without one, the oldest event is first. */
  cursor?: string;
  size?: number;
  direction?: 'asc' | 'desc';
  /** Seconds to wait for an event, if there is none yet. */
  wait?: number;
}

/** Shorter than the idle limit of most proxies. */
const LONG_POLL_SECONDS = 25;

export function events(http: Transport) {
  const list = (query: EventQuery = {}) =>
    http.request<EventPage>('GET', '/events', { query, waitMs: (query.wait ?? 0) * 1000 });

  async function* read(query: EventQuery, forever: boolean): AsyncGenerator<FeedEvent> {
    for (let { cursor } = query; ; ) {
      // A wait that broke off would be repeated from a later `latest`, and skip the events in between.
      const page = await list({ ...query, cursor, wait: cursor === 'latest' ? undefined : query.wait });
      yield* page.data;
      if (!page.has_more && !forever) return;
      cursor = page.next_cursor;
    }
  }

  return {
    list,
    /** The events that there are now. */
    iterate: (query: EventQuery = {}) => read(query, false),
    /** Waits for new events too, until the loop is left or the client's signal aborts. */
    follow: (query: Omit<EventQuery, 'direction' | 'wait'> = {}) =>
      read({ ...query, wait: LONG_POLL_SECONDS }, true),
  };
}

export function webhooks(http: Transport) {
  return {
    list: (query?: PageQuery) => http.data<Webhook[]>('GET', '/webhooks', { query }),
    get: (id: string) => http.data<Webhook>('GET', path`/webhooks/${id}`),
    create: (body: WebhookInput) => http.data<WebhookWithSecret>('POST', '/webhooks', { body }),
    update: (id: string, body: Partial<WebhookInput> & { rotate_secret?: boolean }) =>
      http.data<WebhookWithSecret>('PATCH', path`/webhooks/${id}`, { body }),
    delete: (id: string) => http.perform('DELETE', path`/webhooks/${id}`),
  };
}
