import { z } from 'zod';
import type { App } from '../../../platform/http/app.ts';
import { emptyReply } from '../../../platform/http/fields.ts';
import { pageQuery } from '../../../platform/http/paging.ts';
import type { AccessContext } from '../../context.ts';
import { ADMIN, ADMIN_READ, tags } from '../../route-config.ts';
import { credentialInput, keySchema, serviceUserParams } from '../../schema.ts';
import { newKeyPair } from '../../tokens/keys.ts';
import { makeChange } from '../change.ts';
import { addCredential, deleteCredential, findKey, listCredentials } from '../credentials.ts';
import { findServiceUser } from '../service-users.ts';

const keyParams = serviceUserParams.extend({ kid: z.string() });

export function registerKeyRoutes(app: App, context: AccessContext): void {
  const { db } = context;

  app.post(
    '/serviceusers/:id/keys',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'createKey',
        summary: 'Create an RSA key, whose private half is shown only this once',
        params: serviceUserParams,
        body: credentialInput,
        response: { 200: z.object({ key: keySchema.extend({ private_key: z.string().describe('PEM') }) }) },
      },
    },
    async ({ caller, params, body }) => {
      const holder = await findServiceUser(db, caller, params.id);
      const { publicPem, privateKey } = await newKeyPair();
      const key = await makeChange(context, caller, (change) =>
        addCredential(change, holder, { kind: 'key', title: body.title, verifier: publicPem }),
      );
      return { key: { ...key, private_key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString() } };
    },
  );

  app.get(
    '/serviceusers/:id/keys',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'listKeys',
        summary: "List a service user's public keys",
        params: serviceUserParams,
        querystring: pageQuery,
        response: { 200: z.object({ data: z.array(keySchema) }) },
      },
    },
    async ({ caller, params, query }) => {
      const holder = await findServiceUser(db, caller, params.id);
      return { data: await listCredentials(db, holder, 'key', query) };
    },
  );

  app.get(
    '/serviceusers/:id/keys/:kid',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'getKey',
        summary: 'Read a public key',
        params: keyParams,
        response: { 200: z.object({ data: keySchema }) },
      },
    },
    async ({ caller, params }) => ({
      data: await findKey(db, await findServiceUser(db, caller, params.id), params.kid),
    }),
  );

  app.delete(
    '/serviceusers/:id/keys/:kid',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'deleteKey',
        summary: 'Revoke a key and the tokens issued for it',
        params: keyParams,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params }) => {
      const holder = await findServiceUser(db, caller, params.id);
      await makeChange(context, caller, (change) => deleteCredential(change, holder, 'key', params.kid));
      return {};
    },
  );
}
