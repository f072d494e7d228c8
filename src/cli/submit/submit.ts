import { type Command, Option } from 'commander';
import type { Client } from '../../client/index.ts';
import type { ReadOptions } from '../../sources/files/input.ts';
import { changesetLine, changesetLines } from '../changes/changeset.ts';
import type { ClientFlags } from '../connection.ts';
import { note, print, printJson, warn } from '../output/terminal.ts';
import { sendInBatches } from './batches.ts';
import { type Finding, ownersReached, textReport } from './check-report.ts';
import { checkTogether } from './checking.ts';
import { markdownReport } from './markdown-report.ts';
import type { Entry, Notice, Result, Stream } from './results.ts';
import { Tally } from './tally.ts';

export interface ReportFlags extends Partial<ClientFlags> {
  markdown?: boolean;
  failOn?: 'breaking' | 'impact';
}

export interface SubmitFlags extends ReportFlags {
  check?: boolean;
}

/** The flags that shape a check. They imply --check, so that a forgotten one cannot turn a check into a write. */
export function withVerdictFlags(command: Command): Command {
  const markdown = new Option('--markdown', 'print the check as Markdown, for a pull request');
  const failOn = new Option(
    '--fail-on <what>',
    'exit with 1 on any breaking change (the default), or only on impact',
  );
  return command
    .addOption(markdown.conflicts('json').implies({ check: true }))
    .addOption(failOn.choices(['breaking', 'impact']).implies({ check: true }));
}

/** Adds --check and its flags to a command that writes. */
export function withCheckFlags(command: Command): Command {
  return withVerdictFlags(
    command.option('--check', 'write nothing; report breaking changes, and exit with 1 if there is one'),
  );
}

export function withEncodingFlag(command: Command): Command {
  return command.option(
    '--encoding <name>',
    'the code page of files that are not Unicode, such as windows-1251',
  );
}

/** With `notices`, a reader's warnings are put there for the report. Without, they are only printed. */
export function readOptions({ encoding }: { encoding?: string }, notices?: Notice[]): ReadOptions {
  return { encoding, warn: notices ? (place, warning) => notices.push({ place, warning }) : warn };
}

/**
 * Writes the entries, or with `check` tries them, prints the report and sets the exit status. `later` is
 * read once every entry has been sent, and its results join the report.
 */
export function submit(
  client: Client,
  entries: Stream<Entry | Notice>,
  flags: SubmitFlags,
  later: Stream<Result> = [],
): Promise<void> {
  async function* results() {
    yield* flags.check ? checkTogether(client, entries) : sendInBatches(client, entries);
    yield* later;
  }
  return (flags.check ? reportCheck : reportWrites)(results(), flags);
}

export async function reportWrites(results: Stream<Result>, flags: ReportFlags): Promise<void> {
  const { json, changeset } = flags;
  const tally = new Tally();
  try {
    await tally.consume(results);
  } catch (error) {
    if (!tally.isEmpty) note(`Before it stopped: ${tally.summary()}`);
    if (changeset && tally.hasMadeVersions) note(changesetLine(changeset));
    throw error;
  }
  if (tally.counts.failed > 0) process.exitCode = 1;
  if (json) return printJson({ ...tally.json, changeset });
  await print([
    tally.summary(),
    ...tally.closingLines,
    ...(await changesetLines(flags, tally.hasMadeVersions)),
  ]);
}

export async function reportCheck(results: Stream<Result>, flags: ReportFlags): Promise<void> {
  const { json, markdown, failOn } = flags;
  const tally = new Tally();
  const findings: Finding[] = [];
  await tally.consume(results, ({ place, asset, reply }) => {
    const { breaking = [], impact = [], impact_truncated = false } = reply;
    if (asset && breaking.length > 0) findings.push({ place, asset, breaking, impact, impact_truncated });
  });
  const failing = failOn === 'impact' ? findings.filter(({ impact }) => impact.length > 0) : findings;
  if (failing.length > 0 || tally.counts.failed > 0) process.exitCode = 1;
  if (!json) return print((markdown ? markdownReport : textReport)(findings, tally));
  return printJson({ ...tally.json, findings, owners: ownersReached(findings) });
}
