import { z } from 'zod';
import { forbidden } from '../../platform/errors.ts';
import type { App } from '../../platform/http/app.ts';
import { NO_STORE } from '../../platform/http/caching.ts';
import { emptyReply } from '../../platform/http/fields.ts';
import { cursorPageQuery, offsetPageOf } from '../../platform/http/paging.ts';
import { requireOperator } from '../accounts/organizations.ts';
import type { AccessContext } from '../context.ts';
import { ADMIN, ADMIN_READ, tags } from '../route-config.ts';
import { sessionSchema, signInOptionsSchema } from '../schema.ts';
import { LOGIN_PATH } from './login-routes.ts';
import { type People, SESSION_COOKIE } from './people.ts';
import type { Sessions } from './sessions.ts';

const person = z.string().describe("The person's email or id");

/** These exist without a provider too, so that a client can learn that there is none. */
export function registerSessionRoutes(
  app: App,
  { settings }: AccessContext,
  sessions: Sessions,
  people?: People,
): void {
  const login_url = people?.provider.settings.client_id ? settings.server.public_url + LOGIN_PATH : '';

  app.get(
    '/auth/options',
    {
      config: { role: 'public', cache: NO_STORE },
      schema: {
        tags,
        operationId: 'getSignInOptions',
        summary: 'Say how to sign in to this server',
        response: { 200: z.object({ data: signInOptionsSchema }) },
      },
    },
    async () => ({ data: { auth_mode: settings.auth.mode, login_url } }),
  );

  app.post(
    '/auth/logout',
    {
      // Public, so that signing out of a session that has ended still clears its cookie.
      config: { role: 'public' },
      schema: {
        tags,
        operationId: 'signOut',
        summary: 'End the session that the request carries, if any',
        response: { 200: emptyReply },
      },
    },
    async (request, reply) => {
      const token = people?.sessionToken(request);
      if (!people || !token) return {};
      const session = await sessions.find(token);
      if (session) await sessions.end(people.author(request, session), session.id);
      if (!request.headers.authorization) people.cookies.clear(reply, SESSION_COOKIE);
      return {};
    },
  );

  app.post(
    '/auth/sessions',
    {
      config: { role: 'none' },
      schema: {
        tags,
        operationId: 'approveLogin',
        summary: 'Let a waiting `cairn login` act as the person who is signed in to this browser',
        body: z.object({
          token_hash: z
            .string()
            .regex(/^[\da-f]{64}$/, 'must be 64 hexadecimal digits; copy the whole address')
            .describe('The SHA-256 of the token that the command made'),
        }),
        response: { 200: emptyReply },
      },
    },
    async (request) => {
      const session = await people?.findSession(people.sessionToken(request));
      if (session?.client !== 'browser') {
        throw forbidden('only a person who signed in to this browser through the provider can approve this');
      }
      // It ends no later than the browser's would, or sessions could renew each other for ever.
      const opening = {
        client: 'cli',
        tokenHash: request.body.token_hash,
        signedInAt: session.signed_in_at,
      } as const;
      await sessions.open(request.caller, session, opening);
      return {};
    },
  );

  app.get(
    '/auth/sessions',
    {
      config: ADMIN_READ,
      schema: {
        tags,
        operationId: 'listSessions',
        summary: "List people's live sessions, newest first",
        querystring: cursorPageQuery.extend({ person: person.optional() }),
        response: { 200: offsetPageOf(sessionSchema) },
      },
    },
    async ({ caller, query }) => {
      requireOperator(caller);
      return sessions.list(query);
    },
  );

  app.delete(
    '/auth/sessions',
    {
      config: ADMIN,
      schema: {
        tags,
        operationId: 'endSessions',
        summary: "End all of a person's sessions",
        querystring: z.object({ person }),
        response: { 200: z.object({ ended: z.int() }) },
      },
    },
    async ({ caller, query }) => {
      requireOperator(caller);
      return { ended: await sessions.endAllOf(caller, query.person) };
    },
  );
}
