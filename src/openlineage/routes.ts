import { z } from 'zod';
import type { IngestContext } from '../ingest/context.ts';
import { requireRole } from '../platform/caller.ts';
import type { App } from '../platform/http/app.ts';
import { describedAs } from '../platform/http/request/validation.ts';
import { SqlWorker } from '../sql/worker/worker.ts';
import { Intake } from './intake.ts';
import { batchQuery, batchReplySchema, eventQuery, eventReplySchema, eventSchema } from './schema.ts';

const tags = ['OpenLineage'];

export function registerOpenLineageRoutes(app: App, context: IngestContext): void {
  const sqlWorker = new SqlWorker(context.settings.limits);
  app.addHook('onClose', () => sqlWorker.close());
  const intake = new Intake(context, sqlWorker);

  app.post(
    '/api/v1/lineage',
    {
      config: { role: 'writer' },
      schema: {
        tags,
        operationId: 'postOpenLineageEvent',
        summary: 'Record an OpenLineage event',
        querystring: eventQuery,
        body: describedAs(eventSchema),
        // Not 204: the Java client fails on a reply without a body.
        response: { 200: eventReplySchema },
      },
    },
    async ({ caller, body }) => ({ status: 'success' as const, ...(await intake.takeOne(caller, body)) }),
  );

  app.post(
    '/api/v1/lineage/batch',
    {
      config: { role: 'reader' },
      schema: {
        tags,
        operationId: 'postOpenLineageBatch',
        summary: 'Record OpenLineage events, each on its own merits',
        description: 'Needs the role writer, unless it is a dry run.',
        querystring: batchQuery,
        body: describedAs(z.array(eventSchema)),
        response: { 200: batchReplySchema },
      },
    },
    async ({ caller, body, query }) => {
      if (!query.dry_run) requireRole(caller, 'writer');
      return intake.takeBatch(caller, body, query);
    },
  );
}
