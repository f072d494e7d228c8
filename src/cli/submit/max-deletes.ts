import { type Command, InvalidArgumentError } from 'commander';
import {
  type DeleteLimit,
  formatDeleteLimit,
  isPastLimit,
  parseDeleteLimit,
} from '../../model/delete-limit.ts';
import { type Failure, InputError } from '../../sources/files/input.ts';
import { count } from '../output/text.ts';

export interface MaxDeletesFlags {
  maxDeletes?: DeleteLimit;
  check?: boolean;
}

/** Losing most of a source at once is more often a wrong address than a real change. A tiny one is let off. */
export const DEFAULT_LIMIT: DeleteLimit = { percent: 50, unlessAtMost: 5 };

export function withMaxDeletesFlag(command: Command): Command {
  return command.option(
    '--max-deletes <limit>',
    'write nothing if more assets would go than this number, or this share, such as 10%',
    parseLimit,
  );
}

function parseLimit(text: string): DeleteLimit {
  const limit = parseDeleteLimit(text);
  if (limit) return limit;
  throw new InvalidArgumentError('It must be a number of assets, or a share up to 100%, such as 20 or 10%.');
}

/**
 * Call this before anything is sent. `total` is how many assets the source had before this run. Past the
 * limit it throws. A check goes on to show what would go, so there it returns the failure for the report.
 */
export function guardDeletes(
  { going, total }: { going: number; total: number },
  flags: MaxDeletesFlags,
  fallback?: DeleteLimit,
): Failure[] {
  const limit = flags.maxDeletes ?? fallback;
  if (!limit || !isPastLimit(limit, going, total)) return [];
  const allowed = formatDeleteLimit(limit);
  const error =
    `${going} of ${count(total, 'asset')} would go, and the ${flags.maxDeletes ? '' : 'default '}limit is ${allowed}, ` +
    `so nothing ${flags.check ? 'would be' : 'was'} written; if that is intended, pass --max-deletes ${going}`;
  if (flags.check) return [{ place: '--max-deletes', error }];
  throw new InputError('--max-deletes', error);
}
