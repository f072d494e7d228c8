import type { FastifyRequest } from 'fastify';
import { type Caller, DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import { unauthenticated } from '../../platform/errors.ts';
import { toUser } from '../../platform/users.ts';
import { ADMIN_GRANT, type Grant } from '../accounts/grants.ts';
import type { Roster } from '../accounts/roster.ts';
import type { AccessContext } from '../context.ts';
import { grantOfPerson, organizationNamed, organizationOf } from './person-access.ts';
import { nameInHeader, peerOf, requestMetadata } from './request-facts.ts';
import { SignInFailure } from './sign-ins.ts';

interface Identity {
  email: string;
  uuid: string;
}

/** Callers in open and proxy mode, whom a header names. */
export class HeaderCallers {
  private readonly emailHeader: string;
  private readonly uuidHeader: string;

  constructor(private readonly context: AccessContext) {
    const { email_header, uuid_header } = context.settings.auth;
    this.emailHeader = email_header.toLowerCase();
    this.uuidHeader = uuid_header.toLowerCase();
  }

  /** The caller in open mode. It waits only if an organization has to be looked up. */
  open(request: FastifyRequest): Caller | Promise<Caller> {
    const admin = (orgId: string) => this.toCaller(request, this.identityOf(request), orgId, ADMIN_GRANT);
    if (organizationNamed(request) === undefined) return admin(DEFAULT_ORGANIZATION_ID);
    return this.context.directory.decide((roster) => admin(organizationOf(request, roster)));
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
    const orgId = organizationOf(request, roster);
    // Only the actor's name counts: a proxy that sets the email may pass on a client's own uuid header.
    const names = [identity.email || identity.uuid];
    return this.toCaller(
      request,
      identity,
      orgId,
      grantOfPerson({ names }, orgId, roster, this.context.settings.auth),
    );
  }

  private identityOf(request: FastifyRequest): Identity {
    return { email: nameInHeader(request, this.emailHeader), uuid: nameInHeader(request, this.uuidHeader) };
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
