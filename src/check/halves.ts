import { CairnError } from '../client/index.ts';
import { chunks } from '../platform/collections.ts';

/** Sends items in one request, or if the server's limits refuse that, in as few as they allow. */
export async function inHalves<Item, Reply>(
  items: Item[],
  send: (items: Item[]) => Promise<Reply>,
): Promise<Reply[]> {
  try {
    return [await send(items)];
  } catch (error) {
    if (!(error instanceof CairnError && error.status === 413) || items.length === 1) throw error;
    const replies: Reply[] = [];
    for (const half of chunks(items, Math.ceil(items.length / 2)))
      replies.push(...(await inHalves(half, send)));
    return replies;
  }
}
