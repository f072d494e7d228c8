import { z } from 'zod';
import type { App } from '../../../platform/http/app.ts';
import { emptyReply } from '../../../platform/http/fields.ts';
import { cursorPageQuery, offsetPageOf } from '../../../platform/http/paging.ts';
import type { AccessContext } from '../../context.ts';
import { ADMIN, ADMIN_READ, tags } from '../../route-config.ts';
import { orgParams, policyInput, policySchema } from '../../schema.ts';
import { makeChange } from '../change.ts';
import { findOrganization } from '../organizations.ts';
import { createPolicy, deletePolicy, listPolicies } from '../policies.ts';

export function registerPolicyRoutes(app: App, context: AccessContext): void {
  const { db } = context;

  app.post(
    '/organizations/:org/policies',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'createPolicy',
        summary: 'Grant a role',
        params: orgParams,
        body: policyInput,
        response: { 200: z.object({ policy: policySchema }) },
      },
    },
    async ({ caller, params, body }) => {
      const orgId = await findOrganization(db, caller, params.org);
      return { policy: await makeChange(context, caller, (change) => createPolicy(change, orgId, body)) };
    },
  );

  app.get(
    '/organizations/:org/policies',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'listPolicies',
        summary: "List an organization's policies",
        params: orgParams,
        querystring: cursorPageQuery,
        response: { 200: offsetPageOf(policySchema) },
      },
    },
    async ({ caller, params, query }) =>
      listPolicies(db, await findOrganization(db, caller, params.org), query),
  );

  app.delete(
    '/organizations/:org/policies/:id',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'deletePolicy',
        summary: 'Withdraw a role',
        params: orgParams.extend({ id: z.string() }),
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params }) => {
      const orgId = await findOrganization(db, caller, params.org);
      await makeChange(context, caller, (change) => deletePolicy(change, orgId, params.id));
      return {};
    },
  );
}
