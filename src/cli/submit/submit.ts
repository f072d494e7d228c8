import { type Command, Option } from 'commander';
import type { Client } from '../../client/index.ts';
import type { Failure, ReadOptions } from '../../sources/files/input.ts';
import { note, print, printJson, warn } from '../output/terminal.ts';
import { sendInBatches } from './batches.ts';
import { type Finding, markdownReport, ownersReached, textReport } from './check-report.ts';
import type { Entry, Result, Stream } from './results.ts';
import { Tally } from './tally.ts';

export interface ReportFlags {
  json?: boolean;
  markdown?: boolean;
}

export interface SubmitFlags extends ReportFlags {
  check?: boolean;
}

export const markdownOption = () =>
  new Option('--markdown', 'print the check as Markdown, for a pull request').conflicts('json');

/** Adds --check and --markdown to a command that writes. */
export function withCheckFlags(command: Command): Command {
  return command
    .option('--check', 'write nothing; report breaking changes, and exit with 1 if there is one')
    .addOption(markdownOption().implies({ check: true }));
}

export function withEncodingFlag(command: Command): Command {
  return command.option(
    '--encoding <name>',
    'the code page of files that are not Unicode, such as windows-1251',
  );
}

export const readOptions = ({ encoding }: { encoding?: string }): ReadOptions => ({ encoding, warn });

/**
 * Writes the entries, or with `check` tries them, prints the report and sets the exit status. `later` is
 * read once every entry has been sent, and its results join the report.
 */
export function submit(
  client: Client,
  entries: Stream<Entry | Failure>,
  flags: SubmitFlags,
  later: Stream<Result> = [],
): Promise<void> {
  async function* results() {
    yield* sendInBatches(client, entries, flags.check === true);
    yield* later;
  }
  return (flags.check ? reportCheck : reportWrites)(results(), flags);
}

export async function reportWrites(results: Stream<Result>, { json }: ReportFlags): Promise<void> {
  const tally = new Tally();
  try {
    await tally.consume(results);
  } catch (error) {
    if (!tally.isEmpty) note(`Before it stopped: ${tally.summary()}`);
    throw error;
  }
  if (tally.counts.failed > 0) process.exitCode = 1;
  await (json ? printJson({ ...tally.counts, failures: tally.failures }) : print([tally.summary()]));
}

export async function reportCheck(results: Stream<Result>, { json, markdown }: ReportFlags): Promise<void> {
  const tally = new Tally();
  const findings: Finding[] = [];
  await tally.consume(results, ({ place, asset, reply }) => {
    const { breaking = [], impact = [], impact_truncated = false } = reply;
    if (asset && breaking.length > 0) findings.push({ place, asset, breaking, impact, impact_truncated });
  });
  if (findings.length > 0 || tally.counts.failed > 0) process.exitCode = 1;
  if (!json) return print((markdown ? markdownReport : textReport)(findings, tally));
  return printJson({ ...tally.counts, failures: tally.failures, findings, owners: ownersReached(findings) });
}
