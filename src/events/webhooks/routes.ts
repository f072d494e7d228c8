import { z } from 'zod';
import type { WriteContext } from '../../audit/journal.ts';
import type { App } from '../../platform/http/app.ts';
import { NO_STORE } from '../../platform/http/caching.ts';
import { emptyReply } from '../../platform/http/fields.ts';
import { pageQuery } from '../../platform/http/paging.ts';
import { describedAs } from '../../platform/http/request/validation.ts';
import type { WebhookContext } from './context.ts';
import { Dispatcher } from './dispatcher.ts';
import { findWebhook, listWebhooks, toWebhook } from './read.ts';
import {
  createWebhook,
  deleteWebhook,
  resealWebhooks,
  updateWebhook,
  warnOfReadableSecrets,
} from './save.ts';
import {
  newWebhookSchema,
  parseWebhook,
  webhookPatchSchema,
  webhookSchema,
  webhookWithSecretSchema,
} from './schema.ts';
import { Vault } from './vault.ts';

const tags = ['Webhooks'];
// A URL's path may be a credential.
const config = { role: 'admin', cache: NO_STORE } as const;
const params = z.object({ id: z.string() });
const savedReply = z.object({ data: webhookWithSecretSchema });

export function registerWebhooks(app: App, base: WriteContext): void {
  const context = { ...base, vault: new Vault(base.settings.webhooks) };
  const dispatcher = new Dispatcher(context);
  app.addHook('onReady', async () => {
    if (context.settings.webhooks.secret_key) await resealWebhooks(context);
    else if (context.settings.auth.mode !== 'open') await warnOfReadableSecrets(context);
    dispatcher.start();
  });
  app.addHook('preClose', () => dispatcher.stop());
  registerReads(app, context);
  registerWrites(app, context);
}

function registerReads(app: App, { db, vault }: WebhookContext): void {
  app.get(
    '/webhooks',
    {
      config,
      schema: {
        tags,
        operationId: 'listWebhooks',
        summary: 'List webhooks, oldest first',
        querystring: pageQuery,
        response: { 200: z.object({ data: z.array(webhookSchema) }) },
      },
    },
    async ({ caller, query }) => ({
      data: (await listWebhooks(db, caller.orgId, query)).map((row) => toWebhook(row, vault)),
    }),
  );

  app.get(
    '/webhooks/:id',
    {
      config,
      schema: {
        tags,
        operationId: 'getWebhook',
        summary: 'Get a webhook with the result of its last delivery',
        params,
        response: { 200: z.object({ data: webhookSchema }) },
      },
    },
    async ({ caller, params }) => ({
      data: toWebhook(await findWebhook(db, caller.orgId, params.id), vault),
    }),
  );
}

function registerWrites(app: App, context: WebhookContext): void {
  app.post(
    '/webhooks',
    {
      config,
      schema: {
        tags,
        operationId: 'createWebhook',
        summary: 'Have events posted to a URL; the signing secret is shown this once',
        body: describedAs(newWebhookSchema),
        response: { 200: savedReply },
      },
    },
    async ({ caller, body }) => ({
      data: await createWebhook(context, caller, parseWebhook(newWebhookSchema, body)),
    }),
  );

  app.patch(
    '/webhooks/:id',
    {
      config,
      schema: {
        tags,
        operationId: 'updateWebhook',
        summary: 'Edit, pause or move a webhook; any edit also makes a failing one try again at once',
        params,
        body: describedAs(webhookPatchSchema),
        response: { 200: savedReply },
      },
    },
    async ({ caller, params, body }) => ({
      data: await updateWebhook(context, caller, params.id, parseWebhook(webhookPatchSchema, body)),
    }),
  );

  app.delete(
    '/webhooks/:id',
    {
      config,
      schema: {
        tags,
        operationId: 'deleteWebhook',
        summary: 'Delete a webhook',
        params,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params }) => {
      await deleteWebhook(context, caller, params.id);
      return {};
    },
  );
}
