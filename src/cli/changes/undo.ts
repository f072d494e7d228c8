import { createInterface } from 'node:readline';
import type { Command } from 'commander';
import type { UndoReply } from '../../client/index.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import { connect, withClientFlags } from '../connection.ts';
import { UsageError } from '../errors.ts';
import { note, print, printJson } from '../output/terminal.ts';
import { count, printable } from '../output/text.ts';
import { changesetLine } from './changeset.ts';
import { type SelectionFlags, selectionOf, withSelectionFlags } from './flags.ts';
import { assetLines } from './report.ts';

interface Flags extends SelectionFlags {
  dryRun?: boolean;
  yes?: boolean;
}

const CONFLICTS_SHOWN = 100;

export function addUndoCommand(program: Command): void {
  const command = program
    .command('undo')
    .description("Undo a changeset, or one actor's writes, and leave what was changed since")
    .argument('[changeset]', 'as printed by apply, import or "cairn changesets"');
  withSelectionFlags(withClientFlags(command))
    .option('--dry-run', 'only show what it would do')
    .option('-y, --yes', 'do not ask first; it asks only on a terminal')
    .action((name: string | undefined, flags: Flags) => {
      if (name && flags.changeset) throw new UsageError('name one changeset at a time');
      return undo({ ...flags, changeset: name ?? flags.changeset });
    });
}

async function undo(flags: Flags): Promise<void> {
  if (!flags.changeset && !(flags.by && flags.since))
    throw new UsageError('name a changeset, or give --by and --since; "cairn changesets" lists them');
  // Not the flags' changeset, which would put the undo into the very changeset that it undoes.
  const { changes } = connect({ ...flags, changeset: undefined });
  const selection = selectionOf(flags);
  const asks = !flags.yes && !flags.dryRun && process.stdin.isTTY;

  let plan: UndoReply | undefined;
  if (flags.dryRun || asks || !flags.json) {
    plan = await changes.undo({ ...selection, dry_run: true });
    if (!flags.json) await print(planLines(plan));
    else if (flags.dryRun) await printJson(plan);
    if (flags.dryRun || (plan.undone === 0 && !flags.json)) return;
    if (asks && plan.undone > 0 && !(await confirm(`Put back ${count(plan.undone, 'asset')}? [y/N] `))) {
      process.exitCode = 1;
      return note('Nothing was written.');
    }
  }

  const done = await changes.undo(selection);
  if (flags.json) return printJson(done);
  const left = jsonEqual(done.conflicts, plan?.conflicts) ? [] : conflictLines(done);
  const closing = done.changeset ? [changesetLine(done.changeset)] : [];
  return print([...left, '', `Put back ${count(done.undone, 'asset')}.`, ...closing]);
}

function* planLines(plan: UndoReply): Generator<string> {
  yield plan.undone > 0 ? `This puts back ${count(plan.undone, 'asset')}:` : 'There is nothing to put back.';
  for (const change of plan.changes) yield* assetLines(change);
  if (plan.undone > plan.changes.length) yield `  and ${plan.undone - plan.changes.length} more`;
  yield* conflictLines(plan);
}

function* conflictLines({ conflicts, conflict_count }: UndoReply): Generator<string> {
  if (conflict_count === 0) return;
  yield* ['', 'Changed since, and so left as it is:'];
  for (const { urn, path } of conflicts.slice(0, CONFLICTS_SHOWN))
    yield `  ${printable(urn)}  ${printable(path.join('.'))}`;
  if (conflict_count > CONFLICTS_SHOWN)
    yield `  and ${conflict_count - CONFLICTS_SHOWN} more; --json lists them`;
}

/** The end of the input counts as no. */
async function confirm(question: string): Promise<boolean> {
  process.stderr.write(`\n${question}`);
  const lines = createInterface({ input: process.stdin, terminal: false });
  for await (const answer of lines) {
    lines.close();
    return /^y(es)?$/i.test(answer.trim());
  }
  return false;
}
