import type { Command } from 'commander';
import { type Asset, type Client, type ListedTag, stringifyJson } from '../../client/index.ts';
import { flattenColumns } from '../../model/columns.ts';
import { identityKey } from '../../model/identity.ts';
import { quote } from '../../platform/errors.ts';
import { assetRecords, tagRecord, templateRecord } from '../../sources/files/export-records.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import { type FilterFlags, withScopeFlags } from '../flags.ts';
import { clearProgress, note, print, showProgress, warn } from '../output/terminal.ts';
import { count, printableJson } from '../output/text.ts';

type Scope = Pick<FilterFlags, 'type' | 'service'>;
type Counts = Record<'asset' | 'template' | 'tag', number>;

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description('Print assets, lineage, templates and tags for apply to load');
  withScopeFlags(withClientFlags(command)).action(async (flags: ClientFlags & Scope) => {
    const counts: Counts = { asset: 0, template: 0, tag: 0 };
    const summary = () =>
      Object.entries(counts)
        .map(([noun, number]) => count(number, noun))
        .join(', ');
    try {
      for await (const record of records(connect(flags), flags, counts)) {
        await print([printableJson(stringifyJson(record))]);
        if (!process.stdout.isTTY) showProgress(() => `${summary()}…`);
      }
    } finally {
      clearProgress();
    }
    note(`Exported ${summary()}.`);
  });
}

/** In the order that loading needs: a tag comes after its asset and its template. */
async function* records(client: Client, { type, service }: Scope, counts: Counts): AsyncGenerator<object> {
  const deleted = new Set<string>();
  for await (const asset of client.assets.iterate({ is_deleted: true })) deleted.add(identityKey(asset));
  for await (const asset of client.assets.iterate({ types: type, services: service, with_lineage: true })) {
    yield* assetRecords(asset, deleted);
    counts.asset++;
  }
  for await (const template of client.templates.iterate()) {
    yield templateRecord(template);
    counts.template++;
  }
  for await (const tag of loadableTags(client, { type, service })) {
    yield tagRecord(tag);
    counts.tag++;
  }
}

/** A tag outlives its column, in case that comes back, but it cannot be made without it. */
async function* loadableTags(client: Client, { type, service }: Scope): AsyncGenerator<ListedTag> {
  let holder: Asset | undefined;
  for await (const tag of client.tags.iterate()) {
    if (type?.includes(tag.type) === false || service?.includes(tag.service) === false) continue;
    // Tags come in the order of their assets.
    if (tag.column && holder?.id !== tag.asset_id) {
      holder = await client.assets.get(tag.asset_id, { include_deleted: true });
    }
    if (!tag.column || flattenColumns(holder?.data ?? {}).has(tag.column)) yield tag;
    else
      warn(
        tag.urn,
        `the tag ${quote(tag.template_urn)} is left out, as its column ${quote(tag.column)} is gone`,
      );
  }
}
