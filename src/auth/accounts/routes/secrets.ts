import { z } from 'zod';
import type { App } from '../../../platform/http/app.ts';
import { emptyReply } from '../../../platform/http/fields.ts';
import { pageQuery } from '../../../platform/http/paging.ts';
import type { AccessContext } from '../../context.ts';
import { ADMIN, ADMIN_READ, tags } from '../../route-config.ts';
import { credentialInput, secretSchema, serviceUserParams } from '../../schema.ts';
import { makeChange } from '../change.ts';
import { createSecret, deleteCredential, listCredentials } from '../credentials.ts';
import { findServiceUser } from '../service-users.ts';

export function registerSecretRoutes(app: App, context: AccessContext): void {
  const { db } = context;

  app.post(
    '/serviceusers/:id/secrets',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'createSecret',
        summary: 'Create a secret, which is shown only this once',
        params: serviceUserParams,
        body: credentialInput,
        response: { 200: z.object({ secret: secretSchema.extend({ secret: z.string() }) }) },
      },
    },
    async ({ caller, params, body }) => {
      const holder = await findServiceUser(db, caller, params.id);
      return {
        secret: await makeChange(context, caller, (change) => createSecret(change, holder, body.title)),
      };
    },
  );

  app.get(
    '/serviceusers/:id/secrets',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'listSecrets',
        summary: "List a service user's secrets, without their values",
        params: serviceUserParams,
        querystring: pageQuery,
        response: { 200: z.object({ data: z.array(secretSchema) }) },
      },
    },
    async ({ caller, params, query }) => {
      const holder = await findServiceUser(db, caller, params.id);
      return { data: await listCredentials(db, holder, 'secret', query) };
    },
  );

  app.delete(
    '/serviceusers/:id/secrets/:secret_id',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'deleteSecret',
        summary: 'Revoke a secret and the tokens issued for it',
        params: serviceUserParams.extend({ secret_id: z.string() }),
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params }) => {
      const holder = await findServiceUser(db, caller, params.id);
      await makeChange(context, caller, (change) =>
        deleteCredential(change, holder, 'secret', params.secret_id),
      );
      return {};
    },
  );
}
