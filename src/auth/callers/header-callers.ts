import type { FastifyRequest } from 'fastify';
import { type Caller, DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import { notFound, quote, unauthenticated } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { toUser } from '../../platform/users.ts';
import { ADMIN_GRANT, type Grant, NO_GRANT } from '../accounts/grants.ts';
import { personKey, type Roster } from '../accounts/roster.ts';
import type { AccessContext } from '../context.ts';
import { headerText, nameInHeader, peerOf, requestMetadata } from './request-facts.ts';
import { SignInFailure } from './sign-ins.ts';

interface Identity {
  email: string;
  uuid: string;
}

/** Callers in open and proxy mode, whom a header names. */
export class HeaderCallers {
  private readonly emailHeader: string;
  private readonly uuidHeader: string;
  private readonly admins: Set<string>;

  constructor(private readonly context: AccessContext) {
    const { email_header, uuid_header, admins } = context.settings.auth;
    this.emailHeader = email_header.toLowerCase();
    this.uuidHeader = uuid_header.toLowerCase();
    this.admins = new Set(admins.map((name) => name.toLowerCase()));
  }

  /** The caller in open mode. It waits only if an organization has to be looked up. */
  open(request: FastifyRequest): Caller | Promise<Caller> {
    const admin = (orgId: string) => this.toCaller(request, this.identityOf(request), orgId, ADMIN_GRANT);
    const named = organizationNamed(request);
    if (named === undefined) return admin(DEFAULT_ORGANIZATION_ID);
    return this.context.directory.decide((roster) => admin(organizationIn(roster, named)));
  }

  /** The caller whom a trusted proxy names. */
  identify(request: FastifyRequest, roster: Roster): Caller {
    const identity = this.identityOf(request);
    const { email_header, uuid_header } = this.context.settings.auth;
    if (!identity.email && !identity.uuid) {
      throw unauthenticated(`the proxy must name the caller in ${email_header} or ${uuid_header}`, [
        { path: email_header, message: 'is required' },
      ]);
    }
    if (!this.context.proxies.has(peerOf(request))) {
      const message = 'an identity header is believed only from auth.trusted_proxies; use the proxy';
      throw new SignInFailure(message, undefined, [
        { path: identity.email ? email_header : uuid_header, message },
      ]);
    }
    const orgId = organizationIn(roster, organizationNamed(request) ?? DEFAULT_ORGANIZATION_ID);
    return this.toCaller(request, identity, orgId, this.grantOf(identity, orgId, roster));
  }

  private identityOf(request: FastifyRequest): Identity {
    return { email: nameInHeader(request, this.emailHeader), uuid: nameInHeader(request, this.uuidHeader) };
  }

  /** Only the actor's name counts: a proxy that sets the email may pass on a client's own uuid header. */
  private grantOf({ email, uuid }: Identity, orgId: string, roster: Roster): Grant {
    const name = email || uuid;
    if (this.admins.has(name.toLowerCase())) return ADMIN_GRANT;
    const granted = roster.grants.get(personKey(orgId, name));
    if (granted) return granted;
    if (orgId !== DEFAULT_ORGANIZATION_ID) return NO_GRANT;
    return { role: this.context.settings.auth.default_role, services: [] };
  }

  private toCaller(request: FastifyRequest, identity: Identity, orgId: string, grant: Grant): Caller {
    const actor = identity.email || identity.uuid || 'anonymous';
    return {
      orgId,
      actor,
      user: toUser(identity.uuid ? identity : { email: actor }),
      role: grant.role,
      services: grant.services,
      metadata: requestMetadata(request, this.context.proxies),
    };
  }
}

/** The organization that the request asks for, unless that is the default one. */
function organizationNamed(request: FastifyRequest): string | undefined {
  const named = headerText(request, 'x-namespace-id');
  return named === '' || named === 'default' || named === DEFAULT_ORGANIZATION_ID ? undefined : named;
}

function organizationIn(roster: Roster, named: string): string {
  const id = roster.organizations.get(isUuid(named) ? named.toLowerCase() : named);
  if (id) return id;
  throw notFound(`x-namespace-id: no organization has the id or name ${quote(named)}`);
}
