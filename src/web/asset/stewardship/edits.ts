import {
  type Asset,
  CairnError,
  type Client,
  type Path,
  type UpsertBody,
  type User,
} from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { userName } from '../../lib/format.ts';

/** A label and its value, or an owner and their role. */
export type Entry = [name: string, value: string];

/** What a person did to a list. It is applied to the asset as it is by then, so no one else's edit is lost. */
export interface Edit {
  set: Entry[];
  removed: string[];
}

export function toEdit(before: Entry[], after: Entry[]): Edit {
  const [old, current] = [new Map(before), new Map(after)];
  return {
    set: after.filter(([name, value]) => old.get(name) !== value),
    removed: [...old.keys()].filter((name) => !current.has(name)),
  };
}

export function saveLabels(id: string, { set, removed }: Edit): Promise<void> {
  return save(api(), id, ({ labels: old }) => {
    const labels = Object.fromEntries([
      ...Object.entries(old).filter(([name]) => !removed.includes(name)),
      ...set,
    ]);
    const untouched = Object.keys(labels).filter((name) => !set.some(([one]) => one === name));
    return { fields: { labels }, untouched: untouched.map((name) => ['labels', name]) };
  });
}

export function saveOwners(id: string, { set, removed }: Edit, client = api()): Promise<void> {
  return save(client, id, ({ owners: old }) => {
    const changed = new Set([...removed, ...set.map(([name]) => name)]);
    const untouched = old.filter((owner) => !changed.has(userName(owner)));
    const named = set.map(([name, role]) => ({
      ...(old.find((owner) => userName(owner) === name) ?? (isEmail(name) ? { email: name } : { name })),
      role,
    }));
    return {
      fields: { owners: [...untouched, ...named] },
      untouched: untouched.map((owner) => ['owners', ownerKey(owner)]),
    };
  });
}

const isEmail = (text: string) => /^[^\s@]+@[^\s@]+$/.test(text);

/** As the server names an owner in a path. */
const ownerKey = ({ email, uuid, urn, name, id }: User) => email.toLowerCase() || uuid || urn || name || id;

/**
 * Owners and labels are sent whole, and `pin` pins all that is sent. So a second item releases those that the
 * person did not touch: their source must still be able to change them.
 */
async function save(
  client: Client,
  id: string,
  change: (asset: Asset) => { fields: Partial<UpsertBody['asset']>; untouched: Path[] },
): Promise<void> {
  const asset = await client.assets.get(id);
  const { urn, type, service, version } = asset;
  const { fields, untouched } = change(asset);
  const pinned = new Set(asset.pins.map((pin) => JSON.stringify(pin)));
  const replies = await client.assets.batch(
    [
      { asset: { urn, type, service, ...fields }, pin: true, if_version: version },
      { asset: { urn, type, service }, unpin: untouched.filter((path) => !pinned.has(JSON.stringify(path))) },
    ],
    { atomic: true },
  );
  for (const reply of replies) if ('error' in reply) throw new CairnError(reply.error.message, reply.error);
}
