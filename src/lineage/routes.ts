import { z } from 'zod';
import { lineageReply, lineageV2Reply } from '../model/schemas/lineage.ts';
import type { Context } from '../platform/context.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { Graph } from './graph.ts';
import { neighboursRequest, neighboursSchema, readNeighbours } from './neighbours.ts';
import { lineageQuery, lineageV2Query, readLineage, readLineageV2 } from './read.ts';

const config = { role: 'reader', cache: REVALIDATE } as const;
const tags = ['Lineage'];
const params = z.object({ '*': z.string().describe('A URN, with its slashes raw or encoded') });

export function registerLineageRoutes(app: App, { db, replica, settings }: Context): void {
  app.get(
    '/lineage/*',
    {
      config,
      schema: {
        tags,
        operationId: 'getLineage',
        summary: "Read an asset's ancestors and descendants",
        params,
        querystring: lineageQuery,
        response: { 200: lineageReply },
      },
    },
    ({ caller, params, query }) =>
      Graph.read(replica, caller.orgId, { asOf: query.as_of }, (graph) =>
        readLineage(graph, { ...query, urn: params['*'], nodes: query.nodes ?? settings.lineage.nodes }),
      ),
  );

  app.get(
    '/v2/lineage/*',
    {
      config,
      schema: {
        tags,
        operationId: 'getLineageV2',
        summary: 'Read lineage between columns',
        params,
        querystring: lineageV2Query,
        response: { 200: lineageV2Reply },
      },
    },
    ({ caller, params, query }) =>
      Graph.read(replica, caller.orgId, { asOf: query.as_of }, (graph) =>
        readLineageV2(graph, { ...query, urn: params['*'] }),
      ),
  );

  app.post(
    '/lineage/neighbours',
    {
      config: { role: 'reader' },
      schema: {
        tags,
        operationId: 'getNeighbours',
        summary: 'Read the edges at many assets, with who declared each',
        body: neighboursRequest,
        response: { 200: z.object({ data: z.array(neighboursSchema) }) },
      },
    },
    async ({ caller, body }) => ({
      data: await db.snapshot((tx) => readNeighbours(tx, caller.orgId, body), { byKey: true }),
    }),
  );
}
