import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { App } from '../../platform/http/app.ts';
import { NO_STORE } from '../../platform/http/caching.ts';
import { SignInFailure, type SignIns } from '../callers/sign-ins.ts';
import type { AccessContext } from '../context.ts';
import { hashSecret, newSecret, SESSION_PREFIX } from '../tokens/keys.ts';
import type { CodeFlow } from './code-flow.ts';
import { type People, SESSION_COOKIE } from './people.ts';
import { replyWithPage } from './refusal-page.ts';

export const LOGIN_PATH = '/auth/login';
const CALLBACK_PATH = '/auth/callback';
/** How long a person may take at the provider. */
const ATTEMPT_MS = 15 * 60_000;
/** It travels in a cookie, and a browser drops one of over 4,096 bytes. */
const LONGEST_RETURN = 2000;

/** The address to show after signing in. Anything that a browser would not read as Cairn's own is the home page. */
export function returnAddress(wanted: string, publicUrl: string): string {
  const url = URL.canParse(wanted, publicUrl) ? new URL(wanted, publicUrl).href : '';
  return url.startsWith(`${publicUrl}/`) && url.length <= LONGEST_RETURN ? url : `${publicUrl}/`;
}

/** A cookie for each attempt, so that two tabs can sign in at once. Nothing is stored for a stranger. */
const attemptCookie = (state: string) => `attempt_${hashSecret(state).slice(0, 12)}`;

/** The two addresses that a browser visits to sign in. They are pages, so the OpenAPI document leaves them out. */
export function registerLoginRoutes(
  app: App,
  { settings }: AccessContext,
  people: People,
  signIns: SignIns,
): void {
  const { public_url: publicUrl } = settings.server;
  const { cookies, sessions, provider } = people;
  const { client_id: clientId } = provider.settings;
  if (!clientId || !publicUrl) return;

  // Loaded on first use, so that a server without sign-in never loads openid-client.
  const codeFlow = async (): Promise<CodeFlow> =>
    new (await import('./code-flow.ts')).CodeFlow(provider, clientId, publicUrl + CALLBACK_PATH);
  const page = {
    config: { role: 'public', cache: NO_STORE },
    exposeHeadRoute: false,
    errorHandler: replyWithPage(publicUrl),
  } as const;

  app.get(
    LOGIN_PATH,
    { ...page, schema: { hide: true, querystring: z.object({ return_to: z.string().default('/') }) } },
    async ({ query }, reply) => {
      const { url, proofs } = await (await codeFlow()).begin();
      const returnTo = Buffer.from(returnAddress(query.return_to, publicUrl)).toString('base64url');
      cookies.set(
        reply,
        attemptCookie(proofs.state),
        [proofs.nonce, proofs.verifier, returnTo].join('.'),
        ATTEMPT_MS,
      );
      return reply.redirect(url.href);
    },
  );

  /** What this browser kept for the attempt that `state` names. It serves once. */
  const takeAttempt = (request: FastifyRequest, reply: FastifyReply, state: string) => {
    const [nonce, verifier, returnTo = ''] = cookies.get(request, attemptCookie(state))?.split('.') ?? [];
    if (!nonce || !verifier) {
      throw new SignInFailure(
        `this browser did not begin this sign-in at ${publicUrl} (setting server.public_url), or it began ` +
          `over ${ATTEMPT_MS / 60_000} minutes ago; allow cookies and sign in again`,
      );
    }
    cookies.clear(reply, attemptCookie(state));
    return { state, nonce, verifier, returnTo: Buffer.from(returnTo, 'base64url').toString() };
  };

  app.get(
    CALLBACK_PATH,
    { ...page, schema: { hide: true, querystring: z.object({ state: z.string().default('') }) } },
    (request, reply) =>
      signIns.counting(request, async () => {
        const attempt = takeAttempt(request, reply, request.query.state);
        const person = await (await codeFlow()).finish(new URL(request.url, publicUrl).search, attempt);
        const token = newSecret(SESSION_PREFIX);
        await sessions.open(people.author(request, person), person, {
          client: 'browser',
          tokenHash: hashSecret(token),
        });
        // The new cookie replaces the old one, whose session nobody could then sign out of.
        const replaced = await people.findSession(cookies.get(request, SESSION_COOKIE));
        if (replaced) await sessions.end(people.author(request, replaced), replaced.id);
        cookies.set(reply, SESSION_COOKIE, token, settings.auth.session.lifetime);
        return reply.redirect(returnAddress(attempt.returnTo, publicUrl));
      }),
  );
}
