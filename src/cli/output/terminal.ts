import { once } from 'node:events';
import picocolors from 'picocolors';
import { stringifyJson } from '../../platform/json/text.ts';
import { printable, printableJson } from './text.ts';

/** picocolors by itself would also colour a pipe, wherever the variable CI is set. */
function colorsFor(stream: NodeJS.WriteStream) {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(wanted && !NO_COLOR);
}

export const color = colorsFor(process.stdout);

/** Writes lines that are already printable, no faster than they are read. */
export async function print(lines: Iterable<string> | AsyncIterable<string>): Promise<void> {
  for await (const line of lines) {
    if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
  }
}

export function printJson(value: unknown): Promise<void> {
  return print([printableJson(stringifyJson(value, 2))]);
}

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL_MS = 100;
let progressShownAt = 0;

/** Keeps one line up to date on a terminal, and does nothing elsewhere. */
export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY || Date.now() - progressShownAt < PROGRESS_INTERVAL_MS) return;
  progressShownAt = Date.now();
  process.stderr.write(CLEAR_LINE + describe().slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (progressShownAt > 0) process.stderr.write(CLEAR_LINE);
  progressShownAt = 0;
}

/** A remark beside the result. It goes to standard error, so that a pipe gets only the result. */
export function note(message: string, label = ''): void {
  clearProgress();
  process.stderr.write(`${label}${printable(message)}\n`);
}

export function warn(place: string, message: string): void {
  note(`${place}: ${message}`, colorsFor(process.stderr).yellow('warning: '));
}

export function printError(place: string, message: string): void {
  note(`${place}: ${message}`, colorsFor(process.stderr).red('error: '));
}
