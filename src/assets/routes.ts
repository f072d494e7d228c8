import { z } from 'zod';
import { assetTypes } from '../model/asset-types.ts';
import { assetChoice, assetParams, assetSchema } from '../model/schemas/asset.ts';
import { indexBy } from '../platform/collections.ts';
import type { Context } from '../platform/context.ts';
import { sql } from '../platform/database/sql.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { timestampInput } from '../platform/http/fields.ts';
import { nextCursor, offsetPageOf } from '../platform/http/paging.ts';
import { toJson } from '../platform/http/serialize.ts';
import { listProbes, PROBES_SHOWN } from '../probes/read.ts';
import { assetTag } from '../store/etag.ts';
import { findAssetWith } from '../store/find.ts';
import { ASSET_COLUMNS, type AssetRow, toAsset } from '../store/rows.ts';
import { registerExportRoute } from './export.ts';
import { assetFilters } from './filters.ts';
import { folderListQuery, listFolders } from './folders.ts';
import { assetListQuery, countByType, listAssets } from './list.ts';
import { registerNameRoutes } from './name-routes.ts';
import { folderSchema } from './schema.ts';

const config = { role: 'reader', cache: REVALIDATE } as const;
const tags = ['Assets'];

// Most assets have no probes, and knowing so saves them a round trip.
const WITH_PROBE_FLAG = sql`
  ${ASSET_COLUMNS}, (SELECT true FROM probes WHERE asset_id = asset.id LIMIT 1) AS has_probes`;

export function registerAssetRoutes(app: App, context: Context): void {
  const { db, settings } = context;
  registerNameRoutes(app, context);
  registerExportRoute(app, context);

  app.get(
    '/assets',
    {
      config,
      schema: {
        tags,
        operationId: 'listAssets',
        summary: 'List assets',
        querystring: assetListQuery,
        response: {
          200: z.object({
            data: z.array(assetSchema),
            total: z.int().describe('0 unless with_total is set'),
            next_cursor: nextCursor,
          }),
        },
      },
    },
    ({ caller, query }) => listAssets(db, caller.orgId, query),
  );

  app.get(
    '/assets/:id',
    {
      config,
      schema: {
        tags,
        operationId: 'getAsset',
        summary: 'Read an asset',
        params: assetParams,
        querystring: assetChoice.extend({
          include_deleted: z.boolean().default(false),
          as_of: timestampInput.optional().describe('Read it as it stood at this time'),
        }),
        response: { 200: z.object({ data: assetSchema }) },
      },
    },
    async ({ caller, params, query }, reply) => {
      const reference = { ...params, ...query, prefersExact: query.include_deleted };
      type Row = AssetRow & { has_probes: true | null };
      const row = await findAssetWith<Row>(db, caller.orgId, reference, WITH_PROBE_FLAG);
      const data = toAsset(row);
      if (row.has_probes && !query.as_of) data.probes = (await listProbes(db, row, PROBES_SHOWN)).data;
      const body = await toJson({ data });
      return reply
        .header('etag', assetTag(row, body))
        .type('application/json')
        .send(body as never);
    },
  );

  app.get(
    '/folders',
    {
      config,
      schema: {
        tags,
        operationId: 'listFolders',
        summary: 'Count assets by service, database and schema',
        description: 'Lists the folders directly inside folder, by name. Without one, it lists the services.',
        querystring: folderListQuery,
        response: { 200: offsetPageOf(folderSchema) },
      },
    },
    ({ caller, query }) => listFolders(db, caller.orgId, query),
  );

  app.get(
    '/types',
    {
      config,
      schema: {
        tags,
        operationId: 'listTypes',
        summary: 'Count assets by type',
        querystring: assetFilters,
        response: { 200: z.object({ data: z.array(z.object({ name: z.string(), count: z.int() })) }) },
      },
    },
    async ({ caller, query }) => {
      const none = assetTypes(settings.assets).map((name) => ({ name, count: 0 }));
      const counts = await countByType(db, caller.orgId, query);
      return { data: [...indexBy([...none, ...counts], ({ name }) => name).values()] };
    },
  );
}
