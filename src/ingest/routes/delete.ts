import { z } from 'zod';
import { identityOf } from '../../model/identity.ts';
import { assetChoice, assetParams } from '../../model/schemas/asset.ts';
import { requireRole } from '../../platform/caller.ts';
import type { App } from '../../platform/http/app.ts';
import { findAssetHead } from '../../store/find.ts';
import { previewChange } from '../apply.ts';
import type { Change } from '../change.ts';
import type { IngestContext } from '../context.ts';
import { batchOptions, upsertReplySchema } from '../schema.ts';
import { conditionsOf } from './conditions.ts';

export function registerDeleteRoute(app: App, context: IngestContext): void {
  app.delete(
    '/assets/:id',
    {
      config: { role: 'reader' },
      schema: {
        tags: ['Assets'],
        operationId: 'deleteAsset',
        summary: 'Mark an asset as deleted, or erase it',
        description: 'Needs the role writer, and admin to purge, unless it is a dry run.',
        params: assetParams,
        querystring: assetChoice.extend({
          purge: z.boolean().default(false).describe('Erase it with its history, tags and declared edges'),
          dry_run: batchOptions.shape.dry_run,
        }),
        response: {
          200: upsertReplySchema.partial().describe('Empty, as in Compass, unless it is a dry run'),
        },
      },
    },
    async (request) => {
      const { caller, params, query } = request;
      const { dryRun, precondition } = conditionsOf(request);
      if (!dryRun) requireRole(caller, query.purge ? 'admin' : 'writer');
      const asset = await findAssetHead(context.db, caller.orgId, {
        ...params,
        ...query,
        include_deleted: true, // so that a retry succeeds
        exactly: true,
      });
      const change: Change = {
        kind: query.purge ? 'purge' : 'delete',
        caller,
        identity: identityOf(asset),
        precondition,
      };
      if (dryRun) return previewChange(context, change);
      await context.writer.submit(change);
      return {};
    },
  );
}
