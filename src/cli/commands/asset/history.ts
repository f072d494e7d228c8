import type { Command } from 'commander';
import type { AssetVersion } from '../../../client/index.ts';
import { connect } from '../../connection.ts';
import {
  type AssetFlags,
  assetCommand,
  choiceOf,
  type LimitFlags,
  version,
  withLimitFlags,
} from '../../flags.ts';
import { userName } from '../../output/assets.ts';
import { changeLines, summarize } from '../../output/changes.ts';
import { pageSize, printList } from '../../output/list.ts';
import type { Column } from '../../output/table.ts';
import { note, print, printJson } from '../../output/terminal.ts';

const COLUMNS: Column<AssetVersion>[] = [
  { title: 'version', value: (row) => row.version },
  { title: 'time', value: (row) => row.updated_at },
  { title: 'by', value: (row) => userName(row.updated_by) },
  { title: 'breaking', value: (row) => (row.breaking.length > 0 ? 'breaking' : '') },
  { title: 'changes', value: (row) => summarize(row.changelog) || 'created', shrinks: true },
];

export function addHistoryCommand(parent: Command): void {
  withLimitFlags(assetCommand(parent, 'history', "List an asset's versions, newest first"), 100)
    .option('--breaking', 'only versions with a breaking change')
    .action((id: string, flags: AssetFlags & LimitFlags & { breaking?: boolean }) => {
      const query = { ...choiceOf(flags), breaking: flags.breaking, size: pageSize(flags) };
      return printList(COLUMNS, connect(flags).versions.iterate(id, query), flags, 'No such versions.');
    });
}

export function addDiffCommand(parent: Command): void {
  assetCommand(parent, 'diff', 'Compare two versions of an asset')
    .argument('[from]', 'by default, the version before the newest', version)
    .argument('[to]', 'by default, the newest', version)
    .action(async (id: string, from: string | undefined, to: string | undefined, flags: AssetFlags) => {
      const diff = await connect(flags).versions.diff(id, { ...choiceOf(flags), from, to });
      if (flags.json) return printJson(diff);
      if (diff.changelog.length === 0) note('No differences.');
      return print(changeLines(diff.changelog, diff.breaking));
    });
}
