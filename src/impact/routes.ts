import { z } from 'zod';
import { Graph } from '../lineage/graph.ts';
import { walkQuery } from '../lineage/read.ts';
import { assetChoice, assetParams } from '../model/schemas/asset.ts';
import type { Context } from '../platform/context.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { findAssetHead } from '../store/find.ts';
import { findImpact } from './impact.ts';
import { impactReply } from './schema.ts';

export function registerImpactRoutes(app: App, { replica }: Context): void {
  app.get(
    '/assets/:id/impact',
    {
      config: { role: 'reader', cache: REVALIDATE },
      schema: {
        tags: ['Lineage'],
        operationId: 'getImpact',
        summary: 'List what a change to an asset or a column reaches',
        params: assetParams,
        querystring: assetChoice.extend({
          ...walkQuery.shape,
          column: z.string().optional().describe('Dotted when nested. It may be one that was removed'),
        }),
        response: { 200: impactReply },
      },
    },
    ({ caller, params, query }) =>
      Graph.read(replica, caller.orgId, { withOwners: true }, async (graph) => {
        // What a deletion has cut off is a fair question too.
        const asset = await findAssetHead(graph.tx, caller.orgId, {
          ...params,
          ...query,
          include_deleted: true,
        });
        const limits = { level: query.level, maxEdges: query.max_edges };
        return findImpact(graph, asset, query.column ? [query.column] : 'whole asset', limits);
      }),
  );
}
