import { z } from 'zod';
import type { App } from '../../../platform/http/app.ts';
import { emptyReply } from '../../../platform/http/fields.ts';
import { cursorPageQuery, offsetPageOf } from '../../../platform/http/paging.ts';
import type { AccessContext } from '../../context.ts';
import { ADMIN, ADMIN_READ, tags } from '../../route-config.ts';
import {
  orgParams,
  serviceUserEdit,
  serviceUserInput,
  serviceUserParams,
  serviceUserSchema,
} from '../../schema.ts';
import { makeChange } from '../change.ts';
import { findOrganization } from '../organizations.ts';
import {
  createServiceUser,
  deleteServiceUser,
  editServiceUser,
  findServiceUser,
  listServiceUsers,
} from '../service-users.ts';

export function registerServiceUserRoutes(app: App, context: AccessContext): void {
  const { db } = context;

  app.post(
    '/organizations/:org/serviceusers',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'createServiceUser',
        summary: 'Create a service user, with no role yet',
        params: orgParams,
        body: serviceUserInput,
        response: { 200: z.object({ serviceuser: serviceUserSchema }) },
      },
    },
    async ({ caller, params, body }) => {
      const orgId = await findOrganization(db, caller, params.org);
      return {
        serviceuser: await makeChange(context, caller, (change) => createServiceUser(change, orgId, body)),
      };
    },
  );

  app.get(
    '/organizations/:org/serviceusers',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'listServiceUsers',
        summary: "List an organization's service users",
        params: orgParams,
        querystring: cursorPageQuery,
        response: { 200: offsetPageOf(serviceUserSchema) },
      },
    },
    async ({ caller, params, query }) =>
      listServiceUsers(db, await findOrganization(db, caller, params.org), query),
  );

  app.get(
    '/serviceusers/:id',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'getServiceUser',
        summary: 'Read a service user',
        params: serviceUserParams,
        response: { 200: z.object({ data: serviceUserSchema }) },
      },
    },
    async ({ caller, params }) => ({ data: await findServiceUser(db, caller, params.id) }),
  );

  app.patch(
    '/serviceusers/:id',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'editServiceUser',
        summary: 'Rename, disable or enable a service user',
        params: serviceUserParams,
        body: serviceUserEdit,
        response: { 200: z.object({ serviceuser: serviceUserSchema }) },
      },
    },
    async ({ caller, params, body }) => ({
      serviceuser: await makeChange(context, caller, (change) => editServiceUser(change, params.id, body)),
    }),
  );

  app.delete(
    '/serviceusers/:id',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'deleteServiceUser',
        summary: 'Delete a service user with its credentials and policies',
        params: serviceUserParams,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params }) => {
      await makeChange(context, caller, (change) => deleteServiceUser(change, params.id));
      return {};
    },
  );
}
