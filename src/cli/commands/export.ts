import type { Command } from 'commander';
import { type Client, stringifyJson } from '../../client/index.ts';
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

async function* records(client: Client, { type, service }: Scope, counts: Counts): AsyncGenerator<object> {
  const deleted = new Set<string>();
  for await (const item of client.export({ types: type, services: service })) {
    if ('deleted' in item) deleted.add(identityKey(item.deleted));
    else if ('asset' in item) {
      yield* assetRecords(item.asset, deleted);
      counts.asset++;
    } else if ('template' in item) {
      yield templateRecord(item.template);
      counts.template++;
    } else if (item.column_is_gone) {
      // It could not be made again without its column.
      const { urn, template_urn, column } = item.tag;
      warn(urn, `the tag ${quote(template_urn)} is left out, as its column ${quote(column)} is gone`);
    } else {
      yield tagRecord(item.tag);
      counts.tag++;
    }
  }
}
