import {
  CairnError,
  type Client,
  stringifyJson,
  type UpsertBody,
  type UpsertReply,
} from '../client/index.ts';
import type { Identity } from '../model/identity.ts';
import { nameKey } from '../model/names/normal-form.ts';
import { chunks, groupBy } from '../platform/collections.ts';

export const MAX_ITEMS = 500;
export const MAX_BYTES = 4 * 1024 * 1024;

export type DryRun = UpsertReply | { error: string };

/**
 * Tries each body, in as many requests as it takes. A dry run sees only its own request, so bodies that build
 * on each other travel together: those of one asset, and those that a rename connects.
 */
export async function dryRuns(client: Client, bodies: UpsertBody[]): Promise<DryRun[]> {
  const results: DryRun[] = [];
  const send = async (groups: number[][]): Promise<void> => {
    const places = groups.flat();
    try {
      const items = places.map((at) => bodies[at] as UpsertBody);
      const replies = await client.assets.batch(items, { dry_run: true, defer_impact: true });
      for (const [index, at] of places.entries()) {
        const reply = replies[index] ?? { error: { message: 'the server gave no result for it' } };
        results[at] = 'error' in reply ? { error: reply.error.message } : reply;
      }
    } catch (error) {
      if (!(error instanceof CairnError) || (error.status !== 400 && error.status !== 413)) throw error;
      if (places.length === 1) results[places[0] as number] = { error: error.message };
      else for (const half of halvesOf(groups)) await send(half);
    }
  };

  let [batch, items, bytes]: [number[][], number, number] = [[], 0, 0];
  for (const group of relatedBodies(bodies)) {
    const size = group.reduce((sum, at) => sum + Buffer.byteLength(stringifyJson(bodies[at])), 0);
    if (items > 0 && (items + group.length > MAX_ITEMS || bytes + size > MAX_BYTES)) {
      await send(batch);
      [batch, items, bytes] = [[], 0, 0];
    }
    batch.push(group);
    [items, bytes] = [items + group.length, bytes + size];
  }
  if (items > 0) await send(batch);
  return results;
}

/** A group is cut only if it is too large by itself. */
function halvesOf(groups: number[][]): number[][][] {
  const [only = []] = groups;
  if (groups.length > 1) return chunks(groups, Math.ceil(groups.length / 2));
  return chunks(only, Math.ceil(only.length / 2)).map((half) => [half]);
}

/** The same for all spellings of a name. A body from a file has not been validated, and may lack any field. */
const keyOf = ({ urn, type, service }: Identity) =>
  nameKey({ urn: String(urn), type: String(type).toLowerCase(), service: String(service) });

/** The bodies' places, in groups that share no asset. */
function relatedBodies(bodies: UpsertBody[]): number[][] {
  return [...groupBy(bodies.keys(), (at) => keyOf((bodies[at] as UpsertBody).asset)).values()];
}
