import { z } from 'zod';
import type { Context } from '../platform/context.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { nextCursor } from '../platform/http/paging.ts';
import { listAuditRows } from './list.ts';
import { registerRetention } from './retention.ts';
import { auditQuery, auditRowSchema } from './schema.ts';

export function registerAuditRoutes(app: App, context: Context): void {
  registerRetention(app, context);
  app.get(
    '/audit',
    {
      config: { role: 'admin', cache: REVALIDATE },
      schema: {
        tags: ['Audit'],
        operationId: 'listAuditRows',
        summary: 'List who changed what, newest first',
        querystring: auditQuery,
        response: { 200: z.object({ data: z.array(auditRowSchema), next_cursor: nextCursor }) },
      },
    },
    ({ caller, query }) => listAuditRows(context.db, caller.orgId, query),
  );
}
