import type { Client, Identity } from '../../client/index.ts';
import { serviceOf } from '../../model/names/naming.ts';
import { goneFrom, urnPrefix } from '../../sources/postgres/prune.ts';
import type { Structure } from '../../sources/postgres/read.ts';
import { postgresUpserts } from '../../sources/postgres/upserts.ts';
import { warn } from '../output/terminal.ts';
import { sendDeletion } from '../submit/deletion.ts';
import type { Entry, Result } from '../submit/results.ts';
import { type SubmitFlags, submit } from '../submit/submit.ts';

export interface PostgresFlags extends SubmitFlags {
  schema?: string[];
  namespace?: string;
  prune?: boolean;
}

export async function importPostgres(client: Client, url: string, flags: PostgresFlags): Promise<void> {
  // Loaded here, so that the other commands start without the driver.
  const { readStructure } = await import('../../sources/postgres/read.ts');
  const read = await readStructure(url, flags.schema ?? []);
  const structure = { ...read, namespace: flags.namespace ?? read.namespace };
  if (structure.chosen.length === 0) warn(structure.database, 'has no tables or views to import');
  await submit(client, entriesOf(structure), flags, flags.prune ? prune(client, structure, flags) : []);
}

function* entriesOf(structure: Structure): Generator<Entry> {
  for (const body of postgresUpserts(structure)) yield { place: body.asset.name ?? body.asset.urn, body };
}

async function* prune(client: Client, structure: Structure, flags: PostgresFlags): AsyncGenerator<Result> {
  const isGone = goneFrom(structure, flags.schema ?? []);
  const query = { services: [serviceOf(structure.namespace)], q: urnPrefix(structure), q_fields: ['urn'] };
  const gone: (Identity & { id: string; name: string })[] = [];
  for await (const asset of client.assets.iterate(query)) if (isGone(asset)) gone.push(asset);
  for (const asset of gone) yield await sendDeletion(client, asset.name, asset, flags.check === true);
}
