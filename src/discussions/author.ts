import { type Caller, hasRole } from '../platform/caller.ts';
import { forbidden } from '../platform/errors.ts';
import { idsOf, type User } from '../platform/users.ts';

/** Keeps anyone from putting words under another's name. */
export function requireAuthor(caller: Caller, author: User, action: string): void {
  if (!idsOf(caller.user).includes(author.id) && !hasRole(caller, 'admin')) {
    throw forbidden(`only its author or an admin may ${action}`);
  }
}
