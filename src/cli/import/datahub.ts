import type { Client } from '../../client/index.ts';
import { warehouseOf } from '../../model/names/warehouses.ts';
import { Input } from '../../sources/datahub/input.ts';
import { Namer } from '../../sources/datahub/naming.ts';
import { shellWord } from '../../sources/likely-renames.ts';
import { count, printable } from '../output/text.ts';
import { DEFAULT_LIMIT, guardDeletes, type MaxDeletesFlags } from '../submit/max-deletes.ts';
import type { Notice } from '../submit/results.ts';
import { readOptions, type SubmitFlags, submit } from '../submit/submit.ts';
import { readCases } from './datahub/cases.ts';
import { Entries } from './datahub/entries.ts';

export interface DatahubFlags extends SubmitFlags, MaxDeletesFlags {
  /** By platform. */
  namespace?: Map<string, string>;
  encoding?: string;
}

const KINDS_SHOWN = 8;

/** Nothing is sent until every file has been read to its end, so one that is cut off changes nothing. */
export async function importDatahub(client: Client, files: string[], flags: DatahubFlags): Promise<void> {
  const input = new Input(new Namer(flags.namespace ?? new Map()));
  try {
    const notices: Notice[] = [];
    for (const file of files) await input.read(file, readOptions(flags, notices));
    const total = await addImported(client, input);
    const entries = new Entries(client, input.namer);
    if (input.hasRemovals) for await (const one of readCases(client, input)) entries.expect(one);
    const refusals = guardDeletes({ going: entries.going, total }, flags, DEFAULT_LIMIT);

    async function* all() {
      yield* [...notices, ...input.failures, ...refusals];
      for await (const one of readCases(client, input)) yield* entries.of(one);
      yield* entries.closingWarnings();
      yield* namespaceWarnings(input);
      yield passedOverRemark(input);
    }
    await submit(client, all(), flags);
  } finally {
    input.close();
  }
}

/** Gives the number of live assets that earlier imports made for the files' platforms. */
async function addImported(client: Client, input: Input): Promise<number> {
  let total = 0;
  for (const origin of input.origins) {
    for await (const asset of client.origins.iterateAssets(origin, { size: 1000 })) {
      if (input.addImported(origin, asset) && !asset.is_deleted) total++;
    }
  }
  return total;
}

function* namespaceWarnings({ namer, unnamed }: Input): Generator<Notice> {
  const place = '--namespace';
  for (const platform of namer.unused) yield { place, warning: `nothing in the input is on ${platform}` };
  for (const instance of namer.guessed) {
    const cure = `if it is on another server, add --namespace ${shellWord(`${instance}=URI`)}`;
    yield { place, warning: `${instance} was taken for a platform instance, and left out of names; ${cure}` };
  }
  for (const platform of [...unnamed].filter(warehouseOf)) {
    const cure = `to join other sources on them, add --namespace ${platform}=URI`;
    yield { place, warning: `the datasets of ${platform} keep their DataHub URNs; ${cure}` };
  }
}

function passedOverRemark({ passedOver }: Input): Notice {
  const kinds = [...passedOver].sort(([, a], [, b]) => b - a);
  const total = kinds.reduce((sum, [, number]) => sum + number, 0);
  const shown = kinds.slice(0, KINDS_SHOWN).map(([name, number]) => `${number} ${printable(name)}`);
  if (kinds.length > KINDS_SHOWN) shown.push(`and ${count(kinds.length - KINDS_SHOWN, 'other kind')}`);
  const remark = `Passed over ${count(total, 'aspect')}${total > 0 ? `: ${shown.join(', ')}` : ''}.`;
  return { remark, counts: { passed_over: total } };
}
