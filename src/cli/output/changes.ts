import type { BreakingChange, ChangelogEntry, Json } from '../../client/index.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { color } from './terminal.ts';
import { printable } from './text.ts';

const shown = (value: Json) => printable(stringifyJson(value));

export function* changeLines(changelog: ChangelogEntry[], breaking: BreakingChange[]): Generator<string> {
  for (const { type, path, from, to, reorder } of changelog) {
    const name = printable(path.join('.')) + (reorder ? ' (order)' : '');
    if (type !== 'create') yield color.red(`- ${name}: ${shown(from)}`);
    if (type !== 'delete') yield color.green(`+ ${name}: ${shown(to)}`);
  }
  for (const { message } of breaking) yield color.yellow(`! breaking: ${printable(message)}`);
}

/** What a version changed, in a few words. */
export function summarize(changelog: ChangelogEntry[]): string {
  const sign = { create: '+', update: '~', delete: '-' };
  const subjects = changelog.map(({ type, path, to }) => {
    if (path[0] === 'is_deleted') return to ? 'deleted' : 'revived';
    return sign[type] + path.join('.').replace(/^data\.columns\./, '');
  });
  return subjects.join(' ');
}
