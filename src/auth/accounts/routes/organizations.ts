import { z } from 'zod';
import type { App } from '../../../platform/http/app.ts';
import { pageQuery } from '../../../platform/http/paging.ts';
import type { AccessContext } from '../../context.ts';
import { ADMIN, ADMIN_READ, tags } from '../../route-config.ts';
import { organizationInput, organizationSchema } from '../../schema.ts';
import { makeChange } from '../change.ts';
import { createOrganization, listOrganizations, requireOperator } from '../organizations.ts';

export function registerOrganizationRoutes(app: App, context: AccessContext): void {
  const { db } = context;

  app.post(
    '/organizations',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'createOrganization',
        summary: 'Create an organization',
        body: organizationInput,
        response: { 200: z.object({ organization: organizationSchema }) },
      },
    },
    async ({ caller, body }) => {
      requireOperator(caller);
      return {
        organization: await makeChange(context, caller, (change) => createOrganization(change, body)),
      };
    },
  );

  app.get(
    '/organizations',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'listOrganizations',
        summary: 'List organizations',
        querystring: pageQuery,
        response: { 200: z.object({ data: z.array(organizationSchema) }) },
      },
    },
    async ({ caller, query }) => {
      requireOperator(caller);
      return { data: await listOrganizations(db, query) };
    },
  );
}
