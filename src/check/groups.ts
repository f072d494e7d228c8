import { CairnError } from '../client/index.ts';
import { chunks, groupBy } from '../platform/collections.ts';

export const MAX_ITEMS = 500;
export const MAX_BYTES = 4 * 1024 * 1024;

/** The items' places in their list, in groups that share no key. */
export function groupsOf(keysOfItems: string[][]): number[][] {
  const joinedTo = new Map<string, string>();
  const rootOf = (key: string): string => {
    let root = key;
    while (joinedTo.has(root)) root = joinedTo.get(root) as string;
    if (root !== key) joinedTo.set(key, root);
    return root;
  };
  for (const [first = '', ...others] of keysOfItems) {
    for (const other of others)
      if (rootOf(other) !== rootOf(first)) joinedTo.set(rootOf(other), rootOf(first));
  }
  return [...groupBy(keysOfItems.keys(), (at) => rootOf(keysOfItems[at]?.[0] ?? '')).values()];
}

export interface GroupSender {
  bytesOf(place: number): number;
  send(places: number[]): Promise<void>;
  /** The server refuses this item even alone. */
  refused(place: number, reason: string): void;
  /** A group that the server's limits do not let through is about to be cut in two. */
  cut?(group: number[]): void;
}

/** Sends groups in as many requests as it takes. A group is cut only if it is too large by itself. */
export async function sendGroups(all: number[][], sender: GroupSender): Promise<void> {
  const send = async (groups: number[][]): Promise<void> => {
    const places = groups.flat();
    try {
      await sender.send(places);
    } catch (error) {
      if (!(error instanceof CairnError) || (error.status !== 400 && error.status !== 413)) throw error;
      if (places.length === 1) return sender.refused(places[0] as number, error.message);
      if (groups.length === 1) sender.cut?.(places);
      const halves = groups.length > 1 ? halvesOf(groups) : halvesOf(places).map((half) => [half]);
      for (const half of halves) await send(half);
    }
  };

  let [batch, items, bytes]: [number[][], number, number] = [[], 0, 0];
  for (const group of all) {
    const size = group.reduce((sum, at) => sum + sender.bytesOf(at), 0);
    if (items > 0 && (items + group.length > MAX_ITEMS || bytes + size > MAX_BYTES)) {
      await send(batch);
      [batch, items, bytes] = [[], 0, 0];
    }
    batch.push(group);
    [items, bytes] = [items + group.length, bytes + size];
  }
  if (items > 0) await send(batch);
}

const halvesOf = <Item>(items: Item[]) => chunks(items, Math.ceil(items.length / 2));
