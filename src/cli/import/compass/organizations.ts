import { CairnError, type Client } from '../../../client/index.ts';
import { quote } from '../../../platform/errors.ts';
import type { Namespace } from '../../../sources/compass/namespaces.ts';

/** Compass allows any name, and Cairn up to 64 letters, digits, dashes and underscores. */
export function organizationNameOf({ id, name }: Namespace): string {
  const plain = name.replace(/[^\w-]+/g, '-').replace(/^[_-]+/, '');
  const isUsable = plain === name && name.length <= 64 && name !== 'default' && !/^[\da-f-]{36}$/i.test(name);
  // Two names must not become one.
  return isUsable ? name : `${plain.slice(0, 55) || 'namespace'}-${id.slice(0, 8)}`;
}

/** Makes the namespace's organization if there is none. It keeps the id, which clients send in x-namespace-id. */
export async function ensureOrganization(client: Client, namespace: Namespace): Promise<string> {
  const name = organizationNameOf(namespace);
  try {
    await client.request('POST', '/organizations', { body: { id: namespace.id, name } });
  } catch (error) {
    if (!(error instanceof CairnError) || (error.status !== 403 && error.status !== 409)) throw error;
    if (error.status === 409) return name;
    throw new CairnError(
      `the namespace ${quote(namespace.name)} needs an organization of its own: ${error.message}. ` +
        "--namespace NAME imports one namespace into the caller's",
      { ...error, cause: error },
    );
  }
  return name;
}
