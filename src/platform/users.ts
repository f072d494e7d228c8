import { hash } from 'node:crypto';
import { z } from 'zod';

export const userSchema = z
  .object({
    id: z.string(),
    uuid: z.string(),
    email: z.string(),
    provider: z.string(),
    urn: z.string().optional(),
    name: z.string().optional(),
    role: z.string().optional(),
  })
  .meta({ id: 'User' });

export type User = z.output<typeof userSchema>;

/** What makes two mentions of a user the same user. Empty if nothing names one. */
export function userKey(user: Partial<User>): string {
  return user.email?.toLowerCase() || user.uuid || user.urn || user.name || user.id || '';
}

/** People are not registered. Their id derives from their key, so it is the same wherever they appear. */
export function toUser(given: Partial<User>): User {
  const user: User = {
    id: given.id || derivedId(userKey(given)),
    uuid: given.uuid ?? '',
    email: given.email ?? '',
    provider: given.provider ?? '',
  };
  for (const field of ['urn', 'name', 'role'] as const) if (given[field]) user[field] = given[field];
  return user;
}

/**
 * The ids under which a person's stars and posts may be stored. Those that were imported, or made before the
 * server had a sign-in provider, go by the email.
 */
export function idsOf(user: User): string[] {
  return user.email ? [user.id, derivedId(userKey(user))] : [user.id];
}

function derivedId(key: string): string {
  const hex = hash('sha1', key);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
