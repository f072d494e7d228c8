import type { Command } from 'commander';
import type { Origin, OriginStatement, Withdrawal } from '../../client/index.ts';
import { flattenColumns } from '../../model/columns.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import { type AssetFlags, assetCommand, choiceOf, type LimitFlags, withLimitFlags } from '../flags.ts';
import { pageSize, printList } from '../output/list.ts';
import { alignedTable, type Column, cellsOf } from '../output/table.ts';
import { print, printJson } from '../output/terminal.ts';
import { count, printable } from '../output/text.ts';

const ORIGINS: Column<Origin>[] = [
  { title: 'origin', value: (row) => row.origin },
  { title: 'assets', value: (row) => String(row.assets) },
  { title: 'last spoke', value: (row) => row.last_spoke_at },
];

const STATEMENTS: Column<OriginStatement>[] = [
  { title: 'origin', value: (row) => row.origin },
  { title: 'evidence', value: (row) => row.evidence },
  { title: 'as of', value: (row) => row.evidence_at },
  {
    title: 'columns',
    value: ({ asset }) =>
      asset.is_deleted ? '(dropped)' : [...flattenColumns(asset.data).keys()].join(', '),
    shrinks: true,
  },
  { title: 'description', value: ({ asset }) => asset.description, shrinks: true },
];

const CHANGED: Column<Withdrawal['data'][number]>[] = [
  { title: 'urn', value: (row) => row.urn },
  { title: 'outcome', value: (row) => row.outcome },
  {
    title: 'breaking',
    value: ({ outcome, breaking }) =>
      outcome === 'deleted' ? '' : breaking.map(({ message }) => message).join('; '),
    shrinks: true,
  },
];

export function addOriginCommand(program: Command): void {
  const origin = program.command('origin').description('List and withdraw the sources that describe assets');

  withLimitFlags(withClientFlags(origin.command('list').description('List origins')), 100).action(
    (flags: ClientFlags & LimitFlags) =>
      printList(ORIGINS, connect(flags).origins.iterate({ size: pageSize(flags) }), flags, 'No origins.'),
  );

  withClientFlags(origin.command('withdraw'))
    .description('Take back what an origin said; assets that nothing else describes are soft-deleted')
    .argument('<origin>', 'as `cairn origin list` shows it')
    .option('--asset <asset>', 'only for this asset, by its URN or UUID')
    .option('--type <type>', 'choose among assets that share the URN')
    .option('--service <service>', 'choose among assets that share the URN')
    .option('--dry-run', 'write nothing; show what would change')
    .action(withdraw);
}

async function withdraw(
  origin: string,
  flags: AssetFlags & { asset?: string; dryRun?: boolean },
): Promise<void> {
  const { origins } = connect(flags);
  const dry_run = flags.dryRun;
  const reply = await (flags.asset === undefined
    ? origins.withdraw(origin, { dry_run })
    : origins.withdrawFromAsset(flags.asset, origin, { ...choiceOf(flags), dry_run }));
  if (flags.json) return printJson(reply);
  const { withdrawn, updated, deleted, data } = reply;
  const unlisted = updated + deleted - data.length;
  return print([
    ...alignedTable(CHANGED, cellsOf(CHANGED, data)),
    ...(unlisted > 0 ? [`… and ${unlisted} more`] : []),
    `${dry_run ? 'Would withdraw' : 'Withdrew'} ${printable(origin)} from ${count(withdrawn, 'asset')}: ` +
      `${updated} updated, ${deleted} deleted.`,
  ]);
}

export function addAssetOriginsCommand(parent: Command): void {
  assetCommand(parent, 'origins', 'Show what each source says about an asset').action(
    async (id: string, flags: AssetFlags) =>
      printList(
        STATEMENTS,
        await connect(flags).origins.ofAsset(id, choiceOf(flags)),
        flags,
        'No origin describes it.',
      ),
  );
}
