import { z } from 'zod';
import { requireRole } from '../../platform/caller.ts';
import { preconditionFailed } from '../../platform/errors.ts';
import type { App } from '../../platform/http/app.ts';
import { describedAs, parseInput } from '../../platform/http/request/validation.ts';
import { isObject } from '../../platform/json/values.ts';
import { previewChange } from '../apply.ts';
import type { IngestContext } from '../context.ts';
import { asksForDryRun, parseUpsert } from '../parse.ts';
import {
  bareUpsertSchema,
  batchOptions,
  batchReplySchema,
  upsertReplySchema,
  upsertSchema,
} from '../schema.ts';
import { runBatch } from './batch.ts';
import { conditionsOf } from './conditions.ts';

const tags = ['Assets'];
const description = 'Needs the role writer, unless it is a dry run.';
const upsertBody = z.union([upsertSchema, bareUpsertSchema]);

export function registerUpsertRoutes(app: App, context: IngestContext): void {
  const { settings, writer } = context;

  for (const [method, operationId, summary] of [
    ['PATCH', 'patchAsset', 'Create an asset, or merge into it'],
    ['PUT', 'putAsset', 'Create an asset, or replace it and its declared lineage'],
  ] as const) {
    app.route({
      method,
      url: '/assets',
      config: { role: 'reader' },
      schema: {
        tags,
        operationId,
        summary,
        description,
        querystring: batchOptions.pick({ dry_run: true }),
        body: describedAs(upsertBody),
        response: { 200: upsertReplySchema },
      },
      handler(request) {
        const { caller, body, bodyWasRepaired: wasRepaired } = request;
        const { dryRun, precondition } = conditionsOf(request);
        if (!dryRun) requireRole(caller, 'writer');
        const change = parseUpsert(body, {
          settings,
          caller,
          replace: method === 'PUT',
          dryRun,
          wasRepaired,
        });
        change.precondition = precondition;
        return change.dryRun ? previewChange(context, change) : writer.submit(change);
      },
    });
  }

  app.post(
    '/assets/batch',
    {
      config: { role: 'reader', accepts: 'lines' },
      schema: {
        tags,
        operationId: 'patchAssets',
        summary: 'Apply many PATCH bodies',
        description: `${description} As application/x-ndjson, it takes one body per line and its options in the query.`,
        querystring: batchOptions,
        body: describedAs(batchOptions.extend({ items: z.array(upsertBody) })),
        response: { 200: batchReplySchema },
      },
    },
    ({ caller, body, query, headers, bodyWasRepaired: wasRepaired }) => {
      if (headers['if-match'] || headers['if-none-match']) {
        throw preconditionFailed('a batch cannot go by If-Match or If-None-Match; give its items if_version');
      }
      const items = isObject(body) ? body.items : undefined;
      const options = parseInput(batchOptions, body ?? {});
      const dryRun = Boolean(options.dry_run || query.dry_run);
      const writesNothing =
        dryRun || (Array.isArray(items) && items.length > 0 && items.every(asksForDryRun));
      if (!writesNothing) requireRole(caller, 'writer');
      return runBatch(context, {
        caller,
        items,
        atomic: Boolean(options.atomic || query.atomic),
        deferImpact: Boolean(options.defer_impact || query.defer_impact),
        dryRun,
        wasRepaired,
      });
    },
  );
}
