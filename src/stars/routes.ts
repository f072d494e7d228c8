import { z } from 'zod';
import type { WriteContext } from '../audit/journal.ts';
import { assetChoice, assetParams, assetSchema } from '../model/schemas/asset.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { emptyReply } from '../platform/http/fields.ts';
import { cursorPageQuery, offsetPageOf } from '../platform/http/paging.ts';
import { userSchema } from '../platform/users.ts';
import { findStarred, listStargazers, listStarred } from './read.ts';
import { star, unstar } from './write.ts';

const tags = ['Stars'];
const reading = { role: 'reader', cache: REVALIDATE } as const;
const starredList = {
  tags,
  querystring: cursorPageQuery,
  response: { 200: offsetPageOf(assetSchema) },
};
const oneStar = { tags, params: assetParams, querystring: assetChoice };

export function registerStarRoutes(app: App, context: WriteContext): void {
  const { db } = context;

  app.get(
    '/me/starred',
    {
      config: reading,
      schema: { ...starredList, operationId: 'listMyStarred', summary: "List the caller's starred assets" },
    },
    ({ caller, query }) => listStarred(db, caller.orgId, caller.user, query),
  );

  app.get(
    '/users/:user/starred',
    {
      config: reading,
      schema: {
        ...starredList,
        operationId: 'listStarred',
        summary: "List a user's starred assets",
        params: z.object({ user: z.string().describe('An email, uuid or id') }),
      },
    },
    ({ caller, params, query }) => listStarred(db, caller.orgId, params.user, query),
  );

  app.get(
    '/me/starred/:id',
    {
      config: reading,
      schema: {
        ...oneStar,
        operationId: 'getMyStarred',
        summary: 'Read an asset if the caller has starred it',
        response: { 200: z.object({ data: assetSchema }) },
      },
    },
    async ({ caller, params, query }) => ({ data: await findStarred(db, caller, { ...params, ...query }) }),
  );

  app.put(
    '/me/starred/:id',
    {
      config: { role: 'reader' },
      schema: {
        ...oneStar,
        operationId: 'starAsset',
        summary: 'Star an asset',
        response: { 200: z.object({ id: z.string() }) },
      },
    },
    async ({ caller, params, query }) => ({ id: await star(context, caller, { ...params, ...query }) }),
  );

  app.delete(
    '/me/starred/:id',
    {
      config: { role: 'reader' },
      schema: {
        ...oneStar,
        operationId: 'unstarAsset',
        summary: 'Remove a star',
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params, query }) => {
      await unstar(context, caller, { ...params, ...query });
      return {};
    },
  );

  app.get(
    '/assets/:id/stargazers',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listStargazers',
        summary: 'List the users who have starred an asset',
        params: assetParams,
        querystring: assetChoice.extend(cursorPageQuery.shape),
        response: { 200: offsetPageOf(userSchema) },
      },
    },
    ({ caller, params, query }) => listStargazers(db, caller.orgId, { ...params, ...query }),
  );
}
