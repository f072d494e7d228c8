import { z } from 'zod';
import type { WriteContext } from '../audit/journal.ts';
import { assetChoice, assetParams } from '../model/schemas/asset.ts';
import { invalid } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { emptyReply } from '../platform/http/fields.ts';
import { nextCursor } from '../platform/http/paging.ts';
import { assetTagsQuery, tagsOfAsset } from './asset-tags.ts';
import { tagHistory, tagHistoryQuery } from './history.ts';
import { asOfField, findTag, listTags, tagListQuery } from './read-tags.ts';
import {
  columnName,
  listedTagSchema,
  newTagSchema,
  tagEditSchema,
  tagEventSchema,
  tagSchema,
} from './schema.ts';
import { registerTemplateRoutes } from './templates/routes.ts';
import { createTag, deleteTag, editTag } from './write-tags.ts';

const tags = ['Tags'];
const reading = { role: 'reader', cache: REVALIDATE } as const;
const tagParams = assetParams.extend({ template_urn: z.string() });
const tagChoice = assetChoice.extend({ column: columnName.optional() });
const oneTag = { 200: z.object({ data: tagSchema }) };

export function registerTagRoutes(app: App, context: WriteContext): void {
  registerTemplateRoutes(app, context);
  registerReads(app, context);
  registerWrites(app, context);
}

function registerReads(app: App, { db }: WriteContext): void {
  app.get(
    '/tags/assets',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listTags',
        summary: 'List the tags of all assets',
        querystring: tagListQuery,
        response: { 200: z.object({ data: z.array(listedTagSchema), next_cursor: nextCursor }) },
      },
    },
    ({ caller, query }) => db.snapshot((tx) => listTags(tx, caller.orgId, query)),
  );

  app.get(
    '/tags/assets/:id',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listAssetTags',
        summary: 'List the tags of an asset and its columns',
        params: assetParams,
        querystring: assetTagsQuery,
        response: {
          200: z.object({
            data: z.array(tagSchema),
            truncated: z.boolean().optional().describe('With inherited: whether the walk was cut short'),
          }),
        },
      },
    },
    ({ caller, params, query }) => tagsOfAsset(db, caller.orgId, params.id, query),
  );

  app.get(
    '/tags/assets/:id/history',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listTagHistory',
        summary: "List who changed an asset's tags, and when, newest first",
        params: assetParams,
        querystring: tagHistoryQuery,
        response: { 200: z.object({ data: z.array(tagEventSchema), next_cursor: nextCursor }) },
      },
    },
    ({ caller, params, query }) => tagHistory(db, caller.orgId, params.id, query),
  );

  app.get(
    '/tags/assets/:id/templates/:template_urn',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'getTag',
        summary: 'Read one tag',
        params: tagParams,
        querystring: tagChoice.extend({ as_of: asOfField }),
        response: oneTag,
      },
    },
    async ({ caller, params, query }) => {
      const reference = { ...params, ...query, include_deleted: true };
      return { data: await db.snapshot((tx) => findTag(tx, caller.orgId, reference)) };
    },
  );
}

function registerWrites(app: App, context: WriteContext): void {
  const creations = [
    { path: '/tags/assets', operationId: 'createTag', summary: 'Tag an asset or one of its columns' },
    { path: '/tags', operationId: 'createTagAtShortPath', summary: 'The same as POST /tags/assets' },
  ];
  for (const { path, ...names } of creations) {
    app.post(
      path,
      {
        config: { role: 'writer' },
        schema: { tags, ...names, querystring: tagChoice, body: newTagSchema, response: oneTag },
      },
      async ({ caller, query, body }) => {
        const change = { ...query, ...body, id: body.asset_id, column: columnOf(query, body) };
        return { data: await createTag(context, caller, change) };
      },
    );
  }

  app.put(
    '/tags/assets/:id/templates/:template_urn',
    {
      config: { role: 'writer' },
      schema: {
        tags,
        operationId: 'updateTag',
        summary: 'Merge values into a tag',
        params: tagParams,
        querystring: tagChoice,
        body: tagEditSchema,
        response: oneTag,
      },
    },
    async ({ caller, params, query, body, headers }) => {
      const change = { ...params, ...query, ...body, column: columnOf(query, body) };
      return { data: await editTag(context, caller, change, headers) };
    },
  );

  app.delete(
    '/tags/assets/:id/templates/:template_urn',
    {
      config: { role: 'writer' },
      schema: {
        tags,
        operationId: 'deleteTag',
        summary: 'Remove a tag',
        params: tagParams,
        querystring: tagChoice,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params, query, headers }) => {
      await deleteTag(context, caller, { ...params, ...query }, headers);
      return {};
    },
  );
}

function columnOf(query: { column?: string }, body: { column?: string }): string | undefined {
  if (query.column && body.column && query.column !== body.column) {
    throw invalid('column', 'differs between the URL and the body; send it in one place');
  }
  return query.column || body.column;
}
