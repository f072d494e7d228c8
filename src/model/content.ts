import { compareText } from '../platform/collections.ts';
import type { JsonObject } from '../platform/json/values.ts';
import { type User, userKey } from '../platform/users.ts';

/** The part of an asset that is versioned. Rules treat it as immutable, and share what they leave alone. */
export type Content = {
  name: string;
  description: string;
  url: string;
  data: JsonObject;
  labels: Record<string, string>;
  /** Sorted by `userKey`, because their order means nothing. */
  owners: User[];
  is_deleted: boolean;
};

export const NO_CONTENT: Content = {
  name: '',
  description: '',
  url: '',
  data: {},
  labels: {},
  owners: [],
  is_deleted: false,
};

export function contentOf({ name, description, url, data, labels, owners, is_deleted }: Content): Content {
  return { name, description, url, data, labels, owners, is_deleted };
}

export function sortOwners(owners: Iterable<User>): User[] {
  return [...owners].sort((a, b) => compareText(userKey(a), userKey(b)));
}
