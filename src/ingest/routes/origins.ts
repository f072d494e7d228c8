import { z } from 'zod';
import { assetChoice, assetParams } from '../../model/schemas/asset.ts';
import { requireRole } from '../../platform/caller.ts';
import type { App } from '../../platform/http/app.ts';
import { REVALIDATE } from '../../platform/http/caching.ts';
import { timestamp } from '../../platform/http/fields.ts';
import { cursorPageQuery, nextCursor } from '../../platform/http/paging.ts';
import { findAsset, findAssetHead } from '../../store/find.ts';
import type { IngestContext } from '../context.ts';
import { listDescribedAssets, listOrigins, listStatements } from '../origins/read.ts';
import {
  describedAssetSchema,
  originParams,
  originSchema,
  statementSchema,
  withdrawalSchema,
} from '../origins/schema.ts';
import { withdrawOrigin, withdrawStatement } from '../origins/withdraw.ts';
import { conditionsOf } from './conditions.ts';

const tags = ['Origins'];
const reading = { role: 'reader', cache: REVALIDATE } as const;
const description =
  'An asset that nothing else describes is soft-deleted. Needs the role writer, unless it is a dry run.';
const dryRunQuery = z.object({ dry_run: z.boolean().optional().describe('Write nothing') });

export function registerOriginRoutes(app: App, context: IngestContext): void {
  const { db } = context;

  app.get(
    '/origins',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listOrigins',
        summary: 'List the sources that describe assets',
        querystring: cursorPageQuery,
        response: { 200: z.object({ data: z.array(originSchema), next_cursor: nextCursor }) },
      },
    },
    ({ caller, query }) => listOrigins(db, caller.orgId, query),
  );

  app.get(
    '/origins/:origin/assets',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listOriginAssets',
        summary: 'List the assets that an origin describes, deleted ones too, with its notes',
        params: originParams,
        querystring: cursorPageQuery,
        response: {
          200: z.object({
            data: z.array(describedAssetSchema),
            next_cursor: nextCursor,
            now: timestamp.describe('By the clock that evidence_at is compared with'),
          }),
        },
      },
    },
    ({ caller, params, query }) => listDescribedAssets(db, caller.orgId, params.origin, query),
  );

  app.get(
    '/assets/:id/origins',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listAssetOrigins',
        summary: 'See what each origin says about an asset',
        params: assetParams,
        querystring: assetChoice,
        response: { 200: z.object({ data: z.array(statementSchema) }) },
      },
    },
    async ({ caller, params, query }) => {
      const asset = await findAsset(db, caller.orgId, { ...params, ...query, include_deleted: true });
      return { data: await listStatements(db, asset) };
    },
  );

  app.delete(
    '/origins/:origin',
    {
      config: { role: 'reader' },
      schema: {
        tags,
        operationId: 'withdrawOrigin',
        summary: 'Withdraw all that an origin has said, with its labels, owners and edges',
        description,
        params: originParams,
        querystring: dryRunQuery,
        response: { 200: withdrawalSchema },
      },
    },
    (request) => {
      const { caller, params } = request;
      const { dryRun } = conditionsOf(request);
      if (!dryRun) requireRole(caller, 'writer');
      return withdrawOrigin(context, { caller, origin: params.origin, dryRun });
    },
  );

  app.delete(
    '/assets/:id/origins/:origin',
    {
      config: { role: 'reader' },
      schema: {
        tags,
        operationId: 'withdrawAssetOrigin',
        summary: 'Withdraw what an origin has said about one asset',
        description,
        params: assetParams.extend(originParams.shape),
        querystring: assetChoice.extend(dryRunQuery.shape),
        response: { 200: withdrawalSchema },
      },
    },
    async (request) => {
      const { caller, params, query } = request;
      const { dryRun } = conditionsOf(request);
      if (!dryRun) requireRole(caller, 'writer');
      const asset = await findAssetHead(db, caller.orgId, {
        id: params.id,
        ...query,
        include_deleted: true,
        exactly: true,
      });
      return withdrawStatement(context, { caller, origin: params.origin, dryRun }, asset);
    },
  );
}
