import type { Command } from 'commander';
import type { Asset } from '../../client/index.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import { type FilterFlags, type LimitFlags, withFilterFlags, withLimitFlags } from '../flags.ts';
import { IDENTITY_COLUMNS } from '../output/assets.ts';
import { pageSize, printList } from '../output/list.ts';
import type { Column } from '../output/table.ts';

type Flags = ClientFlags & FilterFlags & LimitFlags & { columns?: boolean; exact?: boolean; rankby?: string };

const COLUMNS: Column<Asset>[] = [
  ...IDENTITY_COLUMNS,
  { title: 'name', value: (asset) => asset.name, shrinks: true },
  { title: 'description', value: (asset) => asset.description, shrinks: true },
];

export function addSearchCommand(program: Command): void {
  const command = withClientFlags(program.command('search').description('Find assets, best first'));
  withLimitFlags(withFilterFlags(command), 20)
    .argument('<words...>')
    .option('--columns', "look only in columns' names and descriptions")
    .option('--exact', 'whole words only: no prefixes, no typos')
    .option('--rankby <field>', 'sort by readers or a numeric field, or put a field,value first')
    .action((words: string[], flags: Flags) => {
      const { type, service, owner, tag, label = {} } = flags;
      const labels = Object.entries(label).map(([key, values]) => [`labels.${key}`, values]);
      const hits = connect(flags).search.iterate({
        text: words.join(' '),
        filter: { type, service, owner, tag, ...Object.fromEntries(labels) },
        rankby: flags.rankby,
        include_fields: flags.json ? undefined : ['description'],
        'flags.is_column_search': flags.columns,
        'flags.disable_fuzzy': flags.exact,
        size: pageSize(flags),
      });
      return printList(COLUMNS, hits, flags, 'Nothing matches.');
    });
}
