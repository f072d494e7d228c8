import { type Client, stringifyJson, type UpsertBody, type UpsertReply } from '../client/index.ts';
import type { Identity } from '../model/identity.ts';
import { nameKey } from '../model/names/normal-form.ts';
import { groupsOf, sendGroups } from './groups.ts';

export type DryRun = UpsertReply | { error: string };

/**
 * Tries each body, in as many requests as it takes. A dry run sees only its own request, so bodies that build
 * on each other travel together: those of one asset, and those that a rename connects.
 */
export async function dryRuns(client: Client, bodies: UpsertBody[]): Promise<DryRun[]> {
  const results: DryRun[] = [];
  await sendGroups(relatedBodies(bodies), {
    bytesOf: (at) => Buffer.byteLength(stringifyJson(bodies[at])),
    async send(places) {
      const items = places.map((at) => bodies[at] as UpsertBody);
      const replies = await client.assets.batch(items, { dry_run: true, defer_impact: true });
      for (const [index, at] of places.entries()) {
        const reply = replies[index] ?? { error: { message: 'the server gave no result for it' } };
        results[at] = 'error' in reply ? { error: reply.error.message } : reply;
      }
    },
    refused(at, error) {
      results[at] = { error };
    },
  });
  return results;
}

/** The same for all spellings of a name. A body from a file has not been validated, and may lack any field. */
const keyOf = ({ urn, type, service }: Identity) =>
  nameKey({ urn: String(urn), type: String(type).toLowerCase(), service: String(service) });

/** The bodies' places, in groups that share no asset. */
function relatedBodies(bodies: UpsertBody[]): number[][] {
  return groupsOf(
    bodies.map(({ asset, renamed_from }) => [keyOf(asset), keyOf({ ...asset, ...renamed_from })]),
  );
}
