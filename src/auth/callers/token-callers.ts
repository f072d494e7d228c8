import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Caller } from '../../platform/caller.ts';
import { ApiError } from '../../platform/errors.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { toUser } from '../../platform/users.ts';
import type { Credential, Roster, SigningKey } from '../accounts/roster.ts';
import type { AccessContext } from '../context.ts';
import type { People } from '../oidc/people.ts';
import { checkSecret, parseAuthorization, requireEnabled } from '../tokens/authorization.ts';
import { type Claims, issuerOf, keyIdOf, requireUnexpired, verifyJwt } from '../tokens/jwt.ts';
import { SECRET_PREFIX } from '../tokens/keys.ts';
import { requestMetadata } from './request-facts.ts';
import { SignInFailure } from './sign-ins.ts';

const TOKENS_REMEMBERED = 10_000;

/** Sending nothing is not a failed sign-in: it is how a client learns that it needs a credential. */
export function requireCredential(request: FastifyRequest, people?: People): void {
  if (request.headers.authorization || people?.sessionToken(request)) return;
  const orSignIn = people?.provider.settings.client_id ? ', or sign in with "cairn login"' : '';
  const message = `this server needs a credential; send Authorization: Bearer with a token or a secret${orSignIn}`;
  throw new ApiError(401, message, [], { headers: { 'www-authenticate': 'Bearer realm="cairn"' } });
}

/** Callers in token mode, who hold an access token or a secret, or are among `people`. */
export class TokenCallers {
  /** Only tokens whose signature held, so a stranger cannot fill it. It says nothing of revocation. */
  private readonly verified = new LRUCache<string, { kid: string; claims: Claims }>({
    max: TOKENS_REMEMBERED,
  });

  constructor(
    private readonly context: AccessContext,
    private readonly people?: People,
  ) {}

  async identify(request: FastifyRequest, roster: Roster): Promise<Caller> {
    const { people } = this;
    const sessionToken = people?.sessionToken(request);
    if (people && sessionToken) return people.bySession(request, sessionToken, roster);

    const { bearer, basic } = parseAuthorization(request.headers.authorization);
    if (basic) return this.toCaller(request, checkSecret(roster, basic));
    if (!bearer) throw new SignInFailure('Authorization must begin with Bearer or Basic');
    if (bearer.startsWith(SECRET_PREFIX))
      return this.toCaller(request, checkSecret(roster, { secret: bearer }));

    if (people && this.isForeign(bearer, roster)) return people.byJwt(request, bearer, roster);

    const { kid, claims } = this.verified.get(bearer) ?? (await this.verify(bearer, roster));
    signingKeyOf(roster, kid);
    const credential = roster.credentials.get(String(claims.client_id));
    requireUnexpired(claims, credential);
    if (credential?.service_user_id !== claims.sub) {
      throw new SignInFailure('the credential that this token was issued for has been revoked');
    }
    return this.toCaller(request, requireEnabled(credential), claims.project_id);
  }

  /** Whether a JWT claims to be neither an access token of Cairn's nor a service user's assertion. */
  private isForeign(token: string, roster: Roster): boolean {
    if (this.verified.has(token)) return false;
    const kid = keyIdOf(token);
    if (roster.signingKeys.has(kid) || roster.credentials.has(kid)) return false;
    return issuerOf(token) !== this.context.settings.auth.token.issuer;
  }

  private async verify(token: string, roster: Roster) {
    const { kid, publicKey } = signingKeyOf(roster, keyIdOf(token));
    const { issuer, audience } = this.context.settings.auth.token;
    const verified = { kid, claims: await verifyJwt(token, publicKey, { issuer, audience }) };
    this.verified.set(token, verified);
    return verified;
  }

  private toCaller(request: FastifyRequest, credential: Credential, project?: unknown): Caller {
    const { service_user_id: id, title, grant } = credential;
    const metadata: JsonObject = requestMetadata(request, this.context.proxies);
    metadata.serviceuser = title;
    metadata.credential_id = credential.id;
    if (typeof project === 'string') metadata.project_id = project;
    return {
      orgId: credential.org_id,
      actor: id,
      user: toUser({ id, uuid: id, name: title, provider: 'serviceuser' }),
      role: grant.role,
      services: grant.services,
      metadata,
    };
  }
}

function signingKeyOf(roster: Roster, kid: string): SigningKey {
  const key = roster.signingKeys.get(kid);
  if (key && key.expiresAt > Date.now()) return key;
  const own = roster.credentials.get(kid);
  if (own) throw new SignInFailure('this is an assertion; exchange it at POST /v1beta1/auth/token', own);
  throw new SignInFailure("the token's kid is not a live signing key; get a new token");
}
