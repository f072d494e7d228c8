// What a person may do is decided the same way, whether a proxy or the provider names them.
import type { FastifyRequest } from 'fastify';
import { DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import type { Settings } from '../../platform/config/settings.ts';
import { notFound, quote } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { ADMIN_GRANT, combineGrants, type Grant, NO_GRANT } from '../accounts/grants.ts';
import { personKey, type Roster } from '../accounts/roster.ts';
import { headerText } from './request-facts.ts';

interface Standing {
  /** What `auth.admins` and policies may call the person. */
  names: string[];
  /** They count in the default organization only. */
  fromGroups?: Grant[];
}

export function grantOfPerson(
  { names, fromGroups = [] }: Standing,
  orgId: string,
  roster: Roster,
  { admins, default_role }: Settings['auth'],
): Grant {
  const lowerCase = names.map((name) => name.toLowerCase());
  if (admins.some((admin) => lowerCase.includes(admin.toLowerCase()))) return ADMIN_GRANT;
  const isDefault = orgId === DEFAULT_ORGANIZATION_ID;
  const fromPolicies = names.flatMap((name) => roster.grants.get(personKey(orgId, name)) ?? []);
  const grants = isDefault ? [...fromPolicies, ...fromGroups] : fromPolicies;
  if (grants.length > 0) return combineGrants(grants);
  return isDefault ? { role: default_role, services: [] } : NO_GRANT;
}

/** The organization that the request asks for, unless that is the default one. */
export function organizationNamed(request: FastifyRequest): string | undefined {
  const named = headerText(request, 'x-namespace-id');
  return named === '' || named === 'default' || named === DEFAULT_ORGANIZATION_ID ? undefined : named;
}

export function organizationOf(request: FastifyRequest, roster: Roster): string {
  const named = organizationNamed(request) ?? DEFAULT_ORGANIZATION_ID;
  const id = roster.organizations.get(isUuid(named) ? named.toLowerCase() : named);
  if (id) return id;
  throw notFound(`x-namespace-id: no organization has the id or name ${quote(named)}`);
}
