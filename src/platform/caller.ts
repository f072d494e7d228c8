import { forbidden, quote } from './errors.ts';
import type { JsonObject } from './json/values.ts';
import type { User } from './users.ts';

export const DEFAULT_ORGANIZATION_ID = '00000000-0000-0000-0000-000000000000';

/** In rising order: each may do all that the ones before it may. `none` is known, and was granted nothing. */
export const ROLES = ['none', 'reader', 'writer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export interface Caller {
  orgId: string;
  /** The name in audit rows. */
  actor: string;
  /** The same person or service as `updated_by` shows them. */
  user: User;
  role: Role;
  /** The services a writer is limited to. Empty means all. */
  services: string[];
  /** Goes into every audit row written for this caller. */
  metadata: JsonObject;
  /** The changeset that this request's writes join. That of an undo also says what it undoes. */
  changeset?: {
    id: string;
    undoes?: string;
    /** Who made it and when, if its writes are imported and so have other authors and times. */
    opened?: { actor: string; at: string };
  };
}

export function hasRole(caller: Caller, role: Role): boolean {
  return ROLES.indexOf(caller.role) >= ROLES.indexOf(role);
}

export function requireRole(caller: Caller, role: Role): void {
  if (hasRole(caller, role)) return;
  const held = caller.role === 'none' ? 'has no role' : `is a ${caller.role}`;
  throw forbidden(`this needs the role ${role}, and the caller ${held}; an admin grants roles with policies`);
}

/** Guards every change to an asset, and to what hangs on one. */
export function requireWriterOf(caller: Caller, service: string): void {
  requireRole(caller, 'writer');
  if (caller.services.length > 0 && !caller.services.includes(service)) {
    const allowed = caller.services.map(quote).join(', ');
    throw forbidden(`the caller may write to the services ${allowed}, and not to ${quote(service)}`);
  }
}
