import { ROLES, type Role } from '../../platform/caller.ts';

export interface Grant {
  role: Role;
  /** The services a writer is limited to. Empty means all. */
  services: string[];
}

export const NO_GRANT: Grant = { role: 'none', services: [] };
export const ADMIN_GRANT: Grant = { role: 'admin', services: [] };

/** Policies only add: the highest role wins, and a writer has the services of every writer policy. */
export function combineGrants(grants: Grant[]): Grant {
  const role = ROLES.findLast((candidate) => grants.some((grant) => grant.role === candidate)) ?? 'none';
  const lists = grants.filter((grant) => grant.role === role).map(({ services }) => services);
  const isLimited = lists.every((services) => services.length > 0);
  return { role, services: isLimited ? [...new Set(lists.flat())] : [] };
}
