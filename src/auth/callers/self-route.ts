import { z } from 'zod';
import type { App } from '../../platform/http/app.ts';
import { NO_STORE } from '../../platform/http/caching.ts';
import type { AccessContext } from '../context.ts';
import { tags } from '../route-config.ts';
import { selfSchema } from '../schema.ts';

export function registerSelfRoute(app: App, { settings }: AccessContext): void {
  app.get(
    '/users/self',
    {
      config: { role: 'none', cache: NO_STORE },
      schema: {
        tags,
        operationId: 'getSelf',
        summary: 'Say who is calling, and with which role',
        response: { 200: z.object({ data: selfSchema }) },
      },
    },
    async ({ caller: { user, actor, orgId, role, services } }) => {
      const { id, uuid, email, provider, name = '' } = user;
      const identity = { id, uuid, email, provider, title: name, actor };
      return { data: { ...identity, org_id: orgId, role, services, auth_mode: settings.auth.mode } };
    },
  );
}
