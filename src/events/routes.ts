import { z } from 'zod';
import type { WriteContext } from '../audit/journal.ts';
import type { App } from '../platform/http/app.ts';
import { NO_STORE } from '../platform/http/caching.ts';
import { pageQuery } from '../platform/http/paging.ts';
import { readEvents } from './read.ts';
import { cursorInput, eventPageSchema, filterSchema } from './schema.ts';

const feedQuery = filterSchema.extend({
  cursor: cursorInput.optional().describe('A next_cursor, or latest. Without one, the oldest event is first'),
  size: pageQuery.shape.size,
  direction: z.enum(['asc', 'desc']).default('asc').describe('desc gives the newest events first'),
});

export function registerEventRoutes(app: App, { db }: WriteContext): void {
  app.get(
    '/events',
    {
      config: { role: 'reader', cache: NO_STORE },
      schema: {
        tags: ['Events'],
        operationId: 'listEvents',
        summary: 'Follow changes to the catalog, in the order they were committed',
        querystring: feedQuery,
        response: { 200: eventPageSchema },
      },
    },
    ({ caller, query: { cursor, size, direction, ...filter } }) =>
      readEvents(db, { orgId: caller.orgId, cursor, size, direction, filter }),
  );
}
