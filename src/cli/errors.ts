import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { printableLines } from '../platform/terminal.ts';

const FAILED = 1;
const WRONG_USAGE = 2;

/** The command line itself is wrong. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Errors whose message is written for the user. They go by name, so that none has to be loaded here. */
const EXPECTED = ['UsageError', 'SetupError', 'ApiError', 'CairnError', 'InputError'];

/** Whoever reads the output has seen enough, as in `cairn export | head`. */
const isClosedPipe = (error: unknown) => (error as NodeJS.ErrnoException | null)?.code === 'EPIPE';

/** Tells the user what went wrong, and sets the exit status. */
export function reportFailure(error: unknown): void {
  if (isClosedPipe(error)) return;
  if (error instanceof CommanderError) {
    // Commander has printed its message, or the help that was asked for.
    if (error.exitCode !== 0) process.exitCode = WRONG_USAGE;
    return;
  }
  const text = error instanceof Error && EXPECTED.includes(error.name) ? error.message : inspect(error);
  process.stderr.write(`error: ${printableLines(text)}\n`);
  process.exitCode = error instanceof UsageError ? WRONG_USAGE : FAILED;
}
