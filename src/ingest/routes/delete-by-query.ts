import { z } from 'zod';
import { requireRole } from '../../platform/caller.ts';
import type { App } from '../../platform/http/app.ts';
import type { IngestContext } from '../context.ts';
import { countMatches, deleteMatches } from '../delete-query/delete.ts';
import { parseQuery } from '../delete-query/parse.ts';

const deleteQuery = z.object({
  query_expr: z
    .string()
    .min(1)
    .max(20_000)
    .describe('Such as refreshed_at <= "2026-01-02 03:04:05" && type == "table" && service in ["a", "b"]'),
  dry_run: z.boolean().default(false).describe('Only count'),
});

export function registerDeleteByQuery(app: App, context: IngestContext): void {
  app.post(
    '/assets/delete-by-query',
    {
      config: { role: 'reader' },
      schema: {
        tags: ['Assets'],
        operationId: 'deleteAssetsByQuery',
        summary: 'Soft-delete the assets that ingestion no longer sees',
        description: 'Needs the role writer, unless it is a dry run.',
        querystring: deleteQuery.pick({ dry_run: true }),
        body: deleteQuery,
        response: { 200: z.object({ affected_rows: z.int() }) },
      },
    },
    async ({ caller, body, query }) => {
      const dryRun = body.dry_run || query.dry_run;
      if (!dryRun) requireRole(caller, 'writer');
      const wanted = parseQuery(body.query_expr, new Date());
      return { affected_rows: await (dryRun ? countMatches : deleteMatches)(context, caller, wanted) };
    },
  );
}
