import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Settings } from '../../platform/config/settings.ts';
import type { Context } from '../../platform/context.ts';
import { ApiError, quote } from '../../platform/errors.ts';
import { API_PREFIX, type App } from '../../platform/http/app.ts';
import { toApiError } from '../../platform/http/error-reply.ts';
import { snakeCase } from '../../platform/http/request/normalize.ts';
import { isObject } from '../../platform/json/values.ts';
import type { Credential, Roster } from '../accounts/roster.ts';
import { isOwnHost } from '../callers/browser-guard.ts';
import { nameInHeader } from '../callers/request-facts.ts';
import { SignInFailure, type SignIns } from '../callers/sign-ins.ts';
import { tags } from '../route-config.ts';
import { checkSecret, parseAuthorization } from './authorization.ts';
import { checkAssertion } from './jwt.ts';
import type { Signer } from './signer.ts';
import { spendAssertion } from './used-assertions.ts';

const CLIENT_CREDENTIALS = 'client_credentials';
const JWT_BEARER = 'urn:ietf:params:oauth:grant-type:jwt-bearer';

const tokenRequest = z.object({
  grant_type: z.string().describe(`${CLIENT_CREDENTIALS} or ${JWT_BEARER}`),
  client_id: z.string().optional().describe("The secret's id, if it is not sent as Basic credentials"),
  client_secret: z.string().optional(),
  assertion: z.string().optional().describe('The signed JWT, if it is not sent as a Bearer token'),
});
type TokenRequest = z.output<typeof tokenRequest>;

const oauthError = z.object({ error: z.string(), error_description: z.string() }).meta({ id: 'OAuthError' });

/** A refusal with its code from RFC 6749, section 5.2. */
class GrantRefusal extends ApiError {
  constructor(
    readonly oauthCode: string,
    message: string,
  ) {
    const isClient = oauthCode === 'invalid_client';
    super(isClient ? 401 : 400, message, [], {
      headers: isClient ? { 'www-authenticate': 'Basic realm="cairn"' } : {},
    });
  }
}

export function registerTokenRoute(app: App, context: Context, signIns: SignIns, signer: Signer): void {
  app.post(
    '/auth/token',
    {
      config: { role: 'public', accepts: 'form' },
      errorHandler: replyAsOAuth,
      preValidation: async ({ body }) => refuseRepeats(body),
      schema: {
        tags,
        operationId: 'createToken',
        summary: 'Exchange a secret or a signed JWT for an access token',
        consumes: ['application/x-www-form-urlencoded'],
        body: tokenRequest,
        response: {
          200: z.object({ access_token: z.string(), token_type: z.literal('Bearer'), expires_in: z.int() }),
          400: oauthError,
          401: oauthError,
          429: oauthError,
          503: oauthError,
        },
      },
    },
    async (request, reply) => {
      const credential = await checkGrant(request, request.body, context, signIns);
      reply.header('pragma', 'no-cache');
      return signer.issue(credential, nameInHeader(request, 'x-project'));
    },
  );
}

/** RFC 6749, section 3.2. Only `resource` may be repeated, by RFC 8707. */
function refuseRepeats(form: unknown): void {
  if (!isObject(form)) return;
  const seen = new Set<string>();
  for (const [sentName, values] of Object.entries(form)) {
    const name = snakeCase(sentName);
    if (name !== 'resource' && (seen.has(name) || (Array.isArray(values) && values.length > 1))) {
      throw new GrantRefusal('invalid_request', `the parameter ${quote(name)} was sent more than once`);
    }
    seen.add(name);
  }
}

function checkGrant(
  request: FastifyRequest,
  form: TokenRequest,
  { settings, db }: Context,
  signIns: SignIns,
): Promise<Credential> {
  const { basic, bearer } = parseAuthorization(request.headers.authorization);
  if (form.grant_type === CLIENT_CREDENTIALS) {
    const client = basic ?? (form.client_secret && { id: form.client_id, secret: form.client_secret });
    if (!client)
      throw new GrantRefusal('invalid_client', "send the secret's id and the secret as Basic credentials");
    return signIns
      .attempt(request, (roster) => checkSecret(roster, client))
      .catch(refuseAs('invalid_client'));
  }
  if (form.grant_type === JWT_BEARER) {
    const assertion = form.assertion ?? bearer;
    if (!assertion)
      throw new GrantRefusal('invalid_request', 'send the JWT as assertion, or as a Bearer token');
    const audiences = ownAudiences(request.host, settings);
    const check = async (roster: Roster) => {
      const credential = await checkAssertion(roster, assertion, audiences);
      if (settings.auth.token.single_use_assertions) await spendAssertion(db, assertion, credential);
      return credential;
    };
    return signIns.attempt(request, check).catch(refuseAs('invalid_grant'));
  }
  throw new GrantRefusal(
    'unsupported_grant_type',
    `grant_type must be ${CLIENT_CREDENTIALS} or ${JWT_BEARER}`,
  );
}

const refuseAs = (oauthCode: string) => (error: unknown) =>
  Promise.reject(error instanceof SignInFailure ? new GrantRefusal(oauthCode, error.message) : error);

/** Clients often use the endpoint's URL. The sender chooses Host, so it counts only if it is known to be ours. */
function ownAudiences(host: string, { auth, server }: Settings): string[] {
  const named = { ...server, allowed_hosts: server.allowed_hosts.filter((name) => name !== '*') };
  const origins = isOwnHost(host, named) ? [`http://${host}`, `https://${host}`] : [];
  const names = [auth.token.issuer, ...origins].flatMap((base) => [base, `${base}${API_PREFIX}/auth/token`]);
  return [auth.token.audience, ...names];
}

function replyAsOAuth(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const refusal = toApiError(error, request.id);
  // The server's own handler logs a fault, and answers it as on any other route.
  if (refusal.status === 500) throw error;
  const fallback =
    refusal.status === 429 || refusal.status === 503 ? 'temporarily_unavailable' : 'invalid_request';
  reply
    .code(refusal.status)
    .headers(refusal.options.headers ?? {})
    .send({
      error: refusal instanceof GrantRefusal ? refusal.oauthCode : fallback,
      // The RFC allows printable ASCII, without quotes and backslashes.
      error_description: refusal.message.replace(/[^ -~]|["\\]/g, "'"),
    });
}
