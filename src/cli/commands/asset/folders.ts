import type { Command } from 'commander';
import type { Folder } from '../../../client/index.ts';
import { type ClientFlags, connect, withClientFlags } from '../../connection.ts';
import { type LimitFlags, withAsOfFlag, withLimitFlags } from '../../flags.ts';
import { pageSize, printList } from '../../output/list.ts';
import type { Column } from '../../output/table.ts';

const COLUMNS: Column<Folder>[] = [
  { title: 'folder', value: (folder) => folder.path },
  { title: 'assets', value: (folder) => String(folder.count) },
];

export function addFoldersCommand(parent: Command): void {
  const command = parent.command('folders').description('Count assets by service, database and schema');
  withLimitFlags(withAsOfFlag(withClientFlags(command)), 100)
    .argument('[folder]', 'list what is inside this one, such as bigquery/shop')
    .action((folder: string | undefined, flags: ClientFlags & LimitFlags & { asOf?: string }) => {
      const folders = connect(flags).folders.iterate({ folder, as_of: flags.asOf, size: pageSize(flags) });
      return printList(COLUMNS, folders, flags, 'No folders.');
    });
}
