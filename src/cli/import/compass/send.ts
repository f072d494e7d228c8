import { MAX_BYTES, MAX_ITEMS } from '../../../check/groups.ts';
import { CairnError, type Client, type ImportKind, type ImportTarget } from '../../../client/index.ts';
import { chunks } from '../../../platform/collections.ts';
import { stringifyJson } from '../../../platform/json/text.ts';
import type { Entry, Reading } from '../../../sources/compass/source.ts';
import { stoppedAt } from '../../submit/halving.ts';
import type { Findings } from './findings.ts';

export interface Destination {
  client: Client;
  target: ImportTarget;
  findings: Findings;
}

/** Sends one batch while the next is read. Never two, because a long history comes in parts, in order. */
export async function sendAll<Kind extends ImportKind>(to: Destination, kind: Kind, reading: Reading<Kind>) {
  let [batch, bytes]: [Entry<Kind>[], number] = [[], 0];
  let sending: Promise<void> | undefined;
  try {
    for await (const entry of reading) {
      if (!('item' in entry)) {
        to.findings.add(entry);
        continue;
      }
      const size = stringifyJson(entry.item).length;
      if (batch.length >= MAX_ITEMS || (batch.length > 0 && bytes + size > MAX_BYTES)) {
        await sending;
        sending = send(to, kind, batch);
        sending.catch(() => {}); // the next await reports it
        [batch, bytes] = [[], 0];
      }
      batch.push(entry);
      bytes += size;
    }
  } finally {
    await sending;
  }
  if (batch.length > 0) await send(to, kind, batch);
}

/** A batch that is refused whole is halved until the halves fit, or the item at fault stands alone. */
async function send<Kind extends ImportKind>(
  to: Destination,
  kind: Kind,
  batch: Entry<Kind>[],
): Promise<void> {
  const { client, target, findings } = to;
  const first = batch[0] as Entry<Kind>;
  try {
    const items = batch.map(({ item }) => item);
    const replies = await client.imports.send(kind, items, target);
    for (const [index, entry] of batch.entries()) findings.hear(kind, entry, replies[index]);
  } catch (error) {
    if (!(error instanceof CairnError)) throw error;
    if (error.status !== 400 && error.status !== 413) throw stoppedAt(first.place, error);
    const entries = batch.length === 1 && kind === 'assets' ? inTwo(first as Entry<'assets'>) : batch;
    if (entries.length === 1) return findings.add({ place: first.place, error: error.message });
    for (const half of chunks(entries as Entry<Kind>[], Math.ceil(entries.length / 2)))
      await send(to, kind, half);
  }
}

function inTwo(entry: Entry<'assets'>): Entry<'assets'>[] {
  const { lineage, refreshed_at, versions, ...asset } = entry.item;
  const [older = [], newer] = chunks(versions, Math.ceil(versions.length / 2));
  if (!newer) return [entry];
  return [
    { place: entry.place, item: { ...asset, versions: older } },
    { ...entry, item: { ...entry.item, after: older.at(-1)?.version, versions: newer } },
  ];
}
