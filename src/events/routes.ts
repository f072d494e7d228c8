import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { WriteContext } from '../audit/journal.ts';
import { invalid } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { NO_STORE } from '../platform/http/caching.ts';
import { pageQuery } from '../platform/http/paging.ts';
import { parseInput } from '../platform/http/request/validation.ts';
import { longPoll, serverSentEvents } from './follow.ts';
import { OpenRequests } from './open-requests.ts';
import { readEvents } from './read.ts';
import { cursorInput, eventPageSchema, filterSchema } from './schema.ts';
import { Watcher } from './watcher.ts';
import { registerWebhooks } from './webhooks/routes.ts';

const EVENT_STREAM = 'text/event-stream';
const MAX_POLL_SECONDS = 60;
/** A stream ends at last, so that stalled clients are dropped and the others spread over new replicas. */
const MAX_STREAM_SECONDS = 3600;

const feedQuery = filterSchema.extend({
  cursor: cursorInput.optional().describe("A next_cursor, an event's id, oldest (the default) or latest"),
  size: pageQuery.shape.size,
  direction: z.enum(['asc', 'desc']).default('asc').describe('desc gives the newest events first'),
  wait: z
    .string()
    .regex(/^\d+(\.\d+)?s?$/, 'must be a number of seconds, such as 30')
    .transform(Number.parseFloat)
    .optional()
    .describe(
      `Seconds to wait for an event (up to ${MAX_POLL_SECONDS}), or for a stream to last (up to ${MAX_STREAM_SECONDS})`,
    ),
});

const resumption = z.object({ 'last-event-id': cursorInput.optional() });

export function registerEventRoutes(app: App, context: WriteContext): void {
  registerFeed(app, context);
  registerWebhooks(app, context);
}

function registerFeed(app: App, context: WriteContext): void {
  const { db } = context;
  const watcher = new Watcher(context);
  const requests = new OpenRequests();
  app.addHook('preClose', async () => requests.endAll());

  app.get(
    '/events',
    {
      config: { role: 'reader', cache: NO_STORE, staysOpen: true },
      schema: {
        tags: ['Events'],
        operationId: 'listEvents',
        summary: 'Follow changes to the catalog, in the order they were committed',
        description: `With Accept: ${EVENT_STREAM} the reply is server-sent events, which Last-Event-ID resumes.`,
        querystring: feedQuery,
        response: { 200: eventPageSchema },
      },
    },
    async ({ caller, headers, query: { cursor, size, direction, wait, ...filter } }, reply) => {
      const isStream = headers.accept?.includes(EVENT_STREAM);
      const seconds = isStream
        ? Math.min(wait || Infinity, MAX_STREAM_SECONDS)
        : Math.min(wait ?? 0, MAX_POLL_SECONDS);
      const ms = seconds * 1000;
      if (ms > 0 && direction === 'desc') throw invalid('direction', 'must be asc to wait or to stream');
      if (isStream && headers['last-event-id']) cursor = parseInput(resumption, headers)['last-event-id'];

      const query = { orgId: caller.orgId, cursor, size, direction, filter };
      // Read ahead of any stream, so that a bad cursor gets an ordinary error.
      const first = await readEvents(db, query);
      if (ms === 0) return first;
      if (!isStream) return longPoll(first, { db, watcher, query, signal: requests.hold(reply, ms) });

      const text = serverSentEvents(first, { db, watcher, query, signal: requests.holdStream(reply, ms) });
      // The second header stops nginx from holding events back.
      reply.type(EVENT_STREAM).header('x-accel-buffering', 'no');
      return (reply as FastifyReply).send(Readable.from(text, { objectMode: false }));
    },
  );
}
