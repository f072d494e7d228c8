import { sortOwners } from '../../model/content.ts';
import { indexBy } from '../../platform/collections.ts';
import { toUser, type User, userKey } from '../../platform/users.ts';

/**
 * The owners that a request means. One that is stored already keeps its id and the spelling of its email,
 * so that naming the same person another way is no change.
 */
export function resolveOwners(stored: User[], sent: Partial<User>[]): User[] {
  const [byKey, byId] = [indexBy(stored, userKey), indexBy(stored, ({ id }) => id)];
  const owners = new Map<string, User>();
  for (const given of sent) {
    const key = userKey(given);
    const known = byKey.get(key) ?? owners.get(key);
    const owner =
      (key === given.id && byId.get(key)) ||
      toUser({
        id: given.id || known?.id,
        email: given.email && (known?.email || given.email),
        uuid: given.uuid || (given.email && known?.uuid),
        provider: given.provider || known?.provider,
        urn: given.urn,
        name: given.name,
        role: given.role,
      });
    owners.set(userKey(owner), owner);
  }
  return sortOwners(owners.values());
}
