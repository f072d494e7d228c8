import { z } from 'zod';
import { compareAssets } from '../model/changelog/renames.ts';
import { assetChoice, assetParams, assetVersionSchema } from '../model/schemas/asset.ts';
import { breakingSchema, changelogSchema, versionInput, versionSchema } from '../model/schemas/version.ts';
import { formatVersion, parseVersion } from '../model/version-number.ts';
import type { Context } from '../platform/context.ts';
import type { App } from '../platform/http/app.ts';
import { cacheControl, IMMUTABLE, REVALIDATE } from '../platform/http/caching.ts';
import { nextCursor } from '../platform/http/paging.ts';
import { inTurns } from '../platform/turns.ts';
import { findAssetHead } from '../store/find.ts';
import { columnRenamesBetween, listVersions, readVersion, versionListQuery } from './read.ts';

const config = { role: 'reader', cache: REVALIDATE } as const;
const tags = ['Versions'];

export const versionParams = assetParams.extend({ version: versionSchema });

export function registerVersionRoutes(app: App, { db }: Context): void {
  // History stays readable after a delete.
  const findAsset = (orgId: string, id: string, choice: z.output<typeof assetChoice>) =>
    findAssetHead(db, orgId, { id, ...choice, include_deleted: true });

  app.get(
    '/assets/:id/versions',
    {
      config,
      schema: {
        tags,
        operationId: 'listVersions',
        summary: "List an asset's versions, newest first",
        params: assetParams,
        querystring: assetChoice.extend(versionListQuery.shape),
        response: { 200: z.object({ data: z.array(assetVersionSchema), next_cursor: nextCursor }) },
      },
    },
    async ({ caller, params, query }) =>
      (await listVersions(db, await findAsset(caller.orgId, params.id, query), query)) as never,
  );

  app.get(
    '/assets/:id/versions/:version',
    {
      config,
      schema: {
        tags,
        operationId: 'getVersion',
        summary: 'Read one version',
        params: versionParams,
        querystring: assetChoice,
        response: { 200: z.object({ data: assetVersionSchema }) },
      },
    },
    async ({ caller, params, query }, reply) => {
      const asset = await findAsset(caller.orgId, params.id, query);
      const data = await readVersion(db, asset, params.version);
      // After a purge a URN may come to name another asset. A UUID never does.
      if (params.id.toLowerCase() === asset.id) reply.header('cache-control', cacheControl(IMMUTABLE));
      return { data };
    },
  );

  app.get(
    '/assets/:id/diff',
    {
      config,
      schema: {
        tags,
        operationId: 'diffVersions',
        summary: 'Compare any two versions',
        params: assetParams,
        querystring: assetChoice.extend({
          from: versionInput.optional().describe('By default, the version before to'),
          to: versionInput.optional().describe('By default, the newest'),
        }),
        response: {
          200: z.object({ data: z.object({ changelog: changelogSchema, breaking: breakingSchema }) }),
        },
      },
    },
    async ({ caller, params, query }) => {
      const asset = await findAsset(caller.orgId, params.id, query);
      const to = await readVersion(db, asset, query.to ?? formatVersion(asset.version));
      if (!query.from) return { data: { changelog: to.changelog, breaking: to.breaking } };
      const from = await readVersion(db, asset, query.from);
      const [first, last] = [from, to].map(({ version }) => parseVersion(version) as number) as [
        number,
        number,
      ];
      const renames = await columnRenamesBetween(db, asset.id, first, last);
      return { data: await inTurns(compareAssets(from, to, renames)) };
    },
  );
}
