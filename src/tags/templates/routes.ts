import { z } from 'zod';
import type { WriteContext } from '../../audit/journal.ts';
import type { App } from '../../platform/http/app.ts';
import { REVALIDATE } from '../../platform/http/caching.ts';
import { emptyReply } from '../../platform/http/fields.ts';
import { cursorPageQuery, offsetPageOf } from '../../platform/http/paging.ts';
import { newTemplateSchema, templateEditSchema, templateSchema } from '../schema.ts';
import { findTemplate, listTemplates, toTemplate } from './read.ts';
import { createTemplate, deleteTemplate, editTemplate } from './write.ts';

const tags = ['Tags'];
const reading = { role: 'reader', cache: REVALIDATE } as const;
const templateParams = z.object({ template_urn: z.string() });
const oneTemplate = { 200: z.object({ data: templateSchema }) };

export function registerTemplateRoutes(app: App, context: WriteContext): void {
  const { db } = context;

  app.post(
    '/tags/templates',
    {
      config: { role: 'admin' },
      schema: {
        tags,
        operationId: 'createTagTemplate',
        summary: 'Create a tag template',
        body: newTemplateSchema,
        response: oneTemplate,
      },
    },
    async ({ caller, body }) => ({ data: await createTemplate(context, caller, body) }),
  );

  app.get(
    '/tags/templates',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listTagTemplates',
        summary: 'List tag templates by URN',
        querystring: cursorPageQuery.extend({ urn: z.string().optional() }),
        response: { 200: offsetPageOf(templateSchema) },
      },
    },
    ({ caller, query }) => listTemplates(db, caller.orgId, query),
  );

  app.get(
    '/tags/templates/:template_urn',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'getTagTemplate',
        summary: 'Read a tag template',
        params: templateParams,
        response: oneTemplate,
      },
    },
    async ({ caller, params }) => ({
      data: toTemplate(await findTemplate(db, caller.orgId, params.template_urn, 'read')),
    }),
  );

  app.put(
    '/tags/templates/:template_urn',
    {
      config: { role: 'admin' },
      schema: {
        tags,
        operationId: 'updateTagTemplate',
        summary: 'Edit a tag template, unless that would make its tags invalid',
        params: templateParams,
        body: templateEditSchema,
        response: oneTemplate,
      },
    },
    async ({ caller, params, body, headers }) => ({
      data: await editTemplate(context, caller, params.template_urn, body, headers),
    }),
  );

  app.delete(
    '/tags/templates/:template_urn',
    {
      config: { role: 'admin' },
      schema: {
        tags,
        operationId: 'deleteTagTemplate',
        summary: 'Delete a tag template',
        params: templateParams,
        querystring: z.object({ force: z.boolean().default(false).describe('Delete its tags too') }),
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params, query, headers }) => {
      await deleteTemplate(context, caller, params.template_urn, { ...query, conditions: headers });
      return {};
    },
  );
}
