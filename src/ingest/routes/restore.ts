import { contentOf } from '../../model/content.ts';
import { identityOf } from '../../model/identity.ts';
import { assetChoice } from '../../model/schemas/asset.ts';
import { parseVersion } from '../../model/version-number.ts';
import type { App } from '../../platform/http/app.ts';
import { findAssetHead } from '../../store/find.ts';
import { readVersion } from '../../versions/read.ts';
import { versionParams } from '../../versions/routes.ts';
import { previewChange } from '../apply.ts';
import type { Restoration } from '../change.ts';
import type { IngestContext } from '../context.ts';
import { batchOptions, upsertReplySchema } from '../schema.ts';
import { conditionsOf } from './conditions.ts';

export function registerRestoreRoute(app: App, context: IngestContext): void {
  app.post(
    '/assets/:id/versions/:version/restore',
    {
      config: { role: 'writer' },
      schema: {
        tags: ['Versions'],
        operationId: 'restoreVersion',
        summary: 'Make a new version equal to an old one',
        params: versionParams,
        querystring: assetChoice.extend({ dry_run: batchOptions.shape.dry_run }),
        response: { 200: upsertReplySchema },
      },
    },
    async (request) => {
      const { caller, params, query } = request;
      const { dryRun, precondition } = conditionsOf(request);
      const asset = await findAssetHead(context.db, caller.orgId, {
        id: params.id,
        ...query,
        include_deleted: true,
        exactly: true,
      });
      const change: Restoration = {
        kind: 'restore',
        caller,
        identity: identityOf(asset),
        assetId: asset.id,
        content: contentOf(await readVersion(context.db, asset, params.version)),
        version: parseVersion(params.version) as number,
        precondition,
      };
      return dryRun ? previewChange(context, change) : context.writer.submit(change);
    },
  );
}
