import type { WriteContext } from '../audit/journal.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { emptyReply } from '../platform/http/fields.ts';
import { ReaderCounter } from './indexing/reader-counter.ts';
import { syncAssets } from './indexing/sync.ts';
import { tidyWhenQuiet } from './indexing/tidy.ts';
import { groupAssets } from './querying/groups.ts';
import { searchAssets } from './querying/search.ts';
import { suggestNames } from './querying/suggest.ts';
import {
  groupQuery,
  groupReply,
  searchQuery,
  searchReply,
  suggestQuery,
  suggestReply,
  syncBody,
} from './schema.ts';

const config = { role: 'reader', cache: REVALIDATE } as const;
const tags = ['Search'];

export function registerSearchRoutes(app: App, context: WriteContext): void {
  const { replica } = context;
  const stopTidying = tidyWhenQuiet(context);
  const counter = new ReaderCounter(context);
  app.addHook('onClose', async () => {
    stopTidying();
    await counter.stop();
  });

  app.get(
    '/search',
    {
      config,
      schema: {
        tags,
        operationId: 'searchAssets',
        summary: 'Search for assets',
        querystring: searchQuery,
        response: { 200: searchReply },
      },
    },
    async ({ caller, query }) => {
      await counter.catchUp(caller.orgId);
      return searchAssets(replica, caller.orgId, query);
    },
  );

  app.get(
    '/search/suggest',
    {
      config,
      schema: {
        tags,
        operationId: 'suggestAssets',
        summary: 'Suggest five names for a text',
        querystring: suggestQuery,
        response: { 200: suggestReply },
      },
    },
    async ({ caller, query }) => ({ data: await suggestNames(replica, caller.orgId, query.text) }),
  );

  app.get(
    '/groupassets',
    {
      config,
      schema: {
        tags,
        operationId: 'groupAssets',
        summary: 'Group assets by the values of fields',
        querystring: groupQuery,
        response: { 200: groupReply },
      },
    },
    ({ caller, query }) => groupAssets(replica, caller.orgId, query),
  );

  app.post(
    '/assets/sync',
    {
      config: { role: 'writer' },
      schema: {
        tags,
        operationId: 'syncAssets',
        summary: 'Rebuild search terms',
        body: syncBody,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, body }) => {
      await syncAssets(context, caller, body.services);
      return {};
    },
  );
}
