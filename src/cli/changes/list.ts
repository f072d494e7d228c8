import { type Command, Option } from 'commander';
import { type Show, verbOf } from '../../client/change-phrases.ts';
import type { AssetChange, Changeset, Client } from '../../client/index.ts';
import { quote } from '../../platform/errors.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import { type FilterFlags, type LimitFlags, withLimitFlags, withScopeFlags } from '../flags.ts';
import { pageSize, printList } from '../output/list.ts';
import type { Column } from '../output/table.ts';
import { print, warn } from '../output/terminal.ts';
import { moment, type SelectionFlags, selectionOf, withSelectionFlags } from './flags.ts';
import { markdownReport, type Report, textReport } from './report.ts';

interface Flags extends SelectionFlags, FilterFlags, LimitFlags {
  origin?: string;
  breaking?: boolean;
  markdown?: boolean;
}

/** Past this, a report says "at least". */
const MOST_COUNTED = 10_000;

export function addChangesCommand(program: Command): void {
  const command = program
    .command('changes')
    .description('Report what changed in the catalog, by default in the last 7 days');
  withLimitFlags(withScopeFlags(withSelectionFlags(withClientFlags(command))), 200)
    .option('--origin <origin>', "this origin's writes, such as postgres or dbt")
    .option('--breaking', 'only assets with a breaking change')
    .addOption(new Option('--markdown', 'print Markdown, to post to a team').conflicts('json'))
    .action(async (given: Flags) => {
      const isOpenEnded = !given.since && !given.until && !given.changeset;
      const flags = isOpenEnded ? { ...given, since: moment('7d') } : given;
      const changes = breakingFirst(connect(flags), flags);
      if (flags.json) return printList([], changes, flags, '');
      const report = await gather(changes, flags);
      if (report.total === 0 && flags.origin) await warnIfUnknown(connect(flags), flags.origin);
      return print(flags.markdown ? markdownReport(report) : textReport(report));
    });
}

async function* breakingFirst(client: Client, flags: Flags): AsyncGenerator<AssetChange> {
  const query = { ...selectionOf(flags), origin: flags.origin, types: flags.type, services: flags.service };
  // A write between the two lists could put an asset in both.
  const listed = new Set<string>();
  for await (const change of client.changes.iterate({ ...query, breaking: true })) {
    listed.add(change.id);
    yield change;
  }
  if (flags.breaking) return;
  for await (const change of client.changes.iterate({ ...query, breaking: false, size: 1000 }))
    if (!listed.has(change.id)) yield change;
}

/** A mistyped origin would otherwise look like a quiet week. */
async function warnIfUnknown(client: Client, wanted: string): Promise<void> {
  for await (const { origin } of client.origins.iterate({ size: 1000 }))
    if (origin === wanted || origin.startsWith(`${wanted}:`)) return;
  warn(
    '--origin',
    `${quote(wanted)} describes no asset now; \`cairn origin list\` shows the origins that do`,
  );
}

async function gather(changes: AsyncIterable<AssetChange>, flags: Flags): Promise<Report> {
  const limit = flags.all ? Number.POSITIVE_INFINITY : flags.limit;
  const report: Report = {
    period: (show) => periodOf(flags, show),
    changes: [],
    counts: {},
    total: 0,
    isPartial: false,
  };
  for await (const change of changes) {
    if (report.total > Math.max(limit, MOST_COUNTED - 1)) return { ...report, isPartial: true };
    if (report.total++ < limit) report.changes.push(change);
    for (const name of [verbOf(change), ...(change.breaking.length > 0 ? ['breaking'] : [])])
      report.counts[name] = (report.counts[name] ?? 0) + 1;
  }
  return report;
}

function periodOf({ changeset, by, since, until }: Flags, show: Show): string {
  const time = (stamp: string) => `${stamp.slice(0, 16).replace('T', ' ')} UTC`;
  const parts = [
    changeset && `in ${show(changeset)}`,
    by && `by ${show(by)}`,
    since && `${until ? 'from' : 'since'} ${time(since)}`,
    until && `up to ${time(until)}`,
  ];
  return parts.filter(Boolean).join(' ');
}

const COLUMNS: Column<Changeset>[] = [
  { title: 'changeset', value: (row) => row.id },
  { title: 'time', value: (row) => row.first_at },
  { title: 'by', value: (row) => row.actor },
  ...(['created', 'updated', 'deleted', 'breaking'] as const).map((title) => ({
    title,
    value: (row: Changeset) => String(row.counts[title]),
  })),
  { title: 'origins', value: (row) => row.origins.join(', '), shrinks: true },
];

export function addChangesetsCommand(program: Command): void {
  const command = program.command('changesets').description('List changesets, newest first');
  withLimitFlags(withClientFlags(command), 20)
    .option('--by <actor>', "only this actor's")
    .action((flags: ClientFlags & LimitFlags & { by?: string }) => {
      const changesets = connect(flags).changesets.iterate({ actor: flags.by, size: pageSize(flags) });
      return printList(COLUMNS, changesets, flags, 'No changesets.');
    });
}
