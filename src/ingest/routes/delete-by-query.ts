import { z } from 'zod';
import { type DeleteLimit, parseDeleteLimit } from '../../model/delete-limit.ts';
import { requireRole } from '../../platform/caller.ts';
import { invalid } from '../../platform/errors.ts';
import type { App } from '../../platform/http/app.ts';
import type { IngestContext } from '../context.ts';
import { checkLimit, countMatches, deleteMatches } from '../delete-query/delete.ts';
import { parseQuery } from '../delete-query/parse.ts';

const deleteQuery = z.object({
  query_expr: z
    .string()
    .min(1)
    .max(20_000)
    .describe('Such as refreshed_at <= "2026-01-02 03:04:05" && type == "table" && service in ["a", "b"]'),
  dry_run: z.boolean().default(false).describe('Only count'),
  max_deletes: z
    .union([z.int().min(0), z.string()])
    .optional()
    .describe(
      '409, and nothing is deleted, if more would go: a number, or a share of the live assets of their types and services, such as "10%"',
    ),
});

function toLimit(given: number | string | undefined): DeleteLimit | undefined {
  if (typeof given !== 'string') return given === undefined ? undefined : { assets: given };
  const limit = parseDeleteLimit(given);
  if (limit) return limit;
  throw invalid('max_deletes', 'must be a number of assets, or a share up to 100%, such as 20 or "10%"');
}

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
        querystring: deleteQuery.pick({ dry_run: true }).extend({ max_deletes: z.string().optional() }),
        body: deleteQuery,
        response: { 200: z.object({ affected_rows: z.int() }) },
      },
    },
    async ({ caller, body, query }) => {
      const dryRun = body.dry_run || query.dry_run;
      if (!dryRun) requireRole(caller, 'writer');
      const wanted = parseQuery(body.query_expr, new Date());
      const limit = toLimit(body.max_deletes ?? query.max_deletes);
      if (limit) await checkLimit(context, caller, wanted, limit);
      return { affected_rows: await (dryRun ? countMatches : deleteMatches)(context, caller, wanted) };
    },
  );
}
