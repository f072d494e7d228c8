import type { FastifyRequest } from 'fastify';
import type { Caller } from '../../platform/caller.ts';
import { ApiError } from '../../platform/errors.ts';
import type { Roster } from '../accounts/roster.ts';
import { refuseCrossSite } from '../callers/browser-guard.ts';
import { grantOfPerson, organizationOf } from '../callers/person-access.ts';
import { requestMetadata } from '../callers/request-facts.ts';
import { SignInFailure } from '../callers/sign-ins.ts';
import type { AccessContext } from '../context.ts';
import { parseAuthorization } from '../tokens/authorization.ts';
import { requireUnexpired } from '../tokens/jwt.ts';
import { SESSION_PREFIX } from '../tokens/keys.ts';
import { Cookies } from './cookies.ts';
import { grantsOfGroups, idOf, type Person, personFrom, userOf } from './person.ts';
import type { Provider } from './provider.ts';
import type { HeldSession, Sessions } from './sessions.ts';

export const SESSION_COOKIE = 'session';

/** Callers in token mode who came through the provider, with a session or with one of its own JWTs. */
export class People {
  readonly cookies: Cookies;

  constructor(
    private readonly context: AccessContext,
    readonly provider: Provider,
    readonly sessions: Sessions,
  ) {
    this.cookies = new Cookies(context.settings.server.public_url);
  }

  /** The command line sends it as a Bearer token and a browser as a cookie. An Authorization header wins. */
  sessionToken(request: FastifyRequest): string | undefined {
    const { authorization } = request.headers;
    if (authorization) {
      const { bearer } = parseAuthorization(authorization);
      return bearer?.startsWith(SESSION_PREFIX) ? bearer : undefined;
    }
    const cookie = this.cookies.get(request, SESSION_COOKIE);
    if (cookie) refuseCrossSite(request, this.context.settings.server);
    return cookie || undefined;
  }

  async findSession(token: string | undefined): Promise<HeldSession | undefined> {
    const session = token === undefined ? undefined : await this.sessions.find(token);
    return session?.issuer === this.provider.issuer ? session : undefined;
  }

  async bySession(request: FastifyRequest, token: string, roster: Roster): Promise<Caller> {
    const session = await this.findSession(token);
    if (session) return this.toCaller(request, session, roster);
    // Every session ends one day, so this is not counted as a failed sign-in.
    throw new ApiError(
      401,
      'the session has ended; sign in again, on the command line with "cairn login"',
      [],
      {
        headers: { 'www-authenticate': 'Bearer realm="cairn", error="invalid_token"' },
      },
    );
  }

  async byJwt(request: FastifyRequest, token: string, roster: Roster): Promise<Caller> {
    const { issuer, settings } = this.provider;
    if (settings.audience.length === 0) {
      throw new SignInFailure(
        "the token is not Cairn's own; to accept the provider's, set auth.oidc.audience",
      );
    }
    const { keys } = await this.provider.discover();
    const claims = await keys.verify(token, settings.audience);
    requireUnexpired(claims);
    // A token bound to a key (RFC 7800) and a security event (RFC 8417) are signed like access tokens.
    if (claims.cnf || claims.events)
      throw new SignInFailure('the token is not meant to be used as a Bearer token');
    return this.toCaller(request, personFrom(issuer, claims, settings.groups_claim), roster);
  }

  /** Who did it, for an audit row. */
  author(request: FastifyRequest, person: Person | HeldSession): Pick<Caller, 'actor' | 'user' | 'metadata'> {
    const user = userOf(person, this.provider.settings);
    const metadata = {
      ...requestMetadata(request, this.context.proxies),
      person_id: idOf(person),
      subject: person.subject,
      ...('id' in person && { session_id: person.id }),
    };
    return { actor: user.email || user.id, user, metadata };
  }

  private toCaller(request: FastifyRequest, person: Person, roster: Roster): Caller {
    const author = this.author(request, person);
    const orgId = organizationOf(request, roster);
    const names = [author.user.id, author.user.email].filter(Boolean);
    const fromGroups = grantsOfGroups(person, this.provider.settings);
    return {
      ...author,
      orgId,
      ...grantOfPerson({ names, fromGroups }, orgId, roster, this.context.settings.auth),
    };
  }
}
