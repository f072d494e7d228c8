import { type Command, InvalidArgumentError } from 'commander';
import { parseTimestamp } from '../../platform/time.ts';
import type { ClientFlags } from '../connection.ts';

export interface SelectionFlags extends ClientFlags {
  changeset?: string;
  /** `--actor` is taken: it says who is calling. */
  by?: string;
  since?: string;
  until?: string;
}

export function withSelectionFlags(command: Command): Command {
  return command
    .option('--changeset <name>', 'the writes of this changeset')
    .option('--by <actor>', "this actor's writes: an email, or a service user's id")
    .option(
      '--from, --since <time>',
      'after this time, such as 7d, 2026-01-31 or 2026-01-31T09:00:00Z',
      moment,
    )
    .option('--to, --until <time>', 'up to this time', moment);
}

export const selectionOf = ({ changeset, by, since, until }: SelectionFlags) => ({
  changeset,
  actor: by,
  from: since,
  to: until,
});

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** A time, or how long ago it was. */
export function moment(text: string): string {
  const [, amount, unit = ''] = /^(\d{1,9})([smhdw])$/.exec(text) ?? [];
  const ago = new Date(Date.now() - Number(amount) * (UNIT_SECONDS[unit] ?? 0) * 1000);
  const time = parseTimestamp(amount ? (ago.toJSON() ?? '') : text);
  if (time) return time;
  throw new InvalidArgumentError(
    'It must be an age such as 90m, 12h, 7d or 2w, a date, or a time such as 2026-01-31T09:00:00Z.',
  );
}
