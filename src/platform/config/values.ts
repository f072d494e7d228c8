import ms from 'ms';
import { z } from 'zod';

// Flags and the environment hold only text, so each kind of value can also be read from text.

export function integer(min: number, max = Number.MAX_SAFE_INTEGER) {
  const error = `must be a whole number ${max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`}`;
  return z
    .union([z.number(), z.string().regex(/^\d+$/, error).transform(Number)], error)
    .refine((value) => Number.isInteger(value) && value >= min && value <= max, error);
}

export const flag = () => z.union([z.boolean(), z.stringbool()], 'must be true or false');

export function list<Item extends z.ZodType<unknown, string>>(item: Item) {
  const split = (text: string) => text.split(',').flatMap((part) => part.trim() || []);
  return z
    .union(
      [z.array(z.string()), z.string().transform(split)],
      'must be a list, or values separated by commas',
    )
    .pipe(z.array(item) as z.ZodType<z.output<Item>[], string[]>);
}

/** Read as `30s` or `1h`, and held in milliseconds. */
export function duration(longest: ms.StringValue = '24d') {
  const error = `must be a duration such as 30s or 1h, and at most ${longest}`;
  return z
    .string(error)
    .regex(/^\d+(\.\d+)?(ms|s|m|h|d|w|y)$/, { error, abort: true })
    .transform((text) => Math.ceil(ms(text as ms.StringValue)))
    .refine((value) => value > 0 && value <= ms(longest), error);
}

const UNITS: Record<string, number> = { B: 1, KB: 1e3, MB: 1e6, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };
const SIZE = new RegExp(`^(\\d+) ?(${Object.keys(UNITS).join('|')})?$`);

/** Read as `32MiB` or a number of bytes, and held in bytes. */
export function size(largestMiB: number) {
  const error = `must be a size such as 512KiB or 32MiB, and at most ${largestMiB}MiB`;
  return z
    .union([z.number(), z.string()], error)
    .transform((value) => {
      const [, count, unit = 'B'] = SIZE.exec(String(value)) ?? [];
      return Number(count) * (UNITS[unit] ?? 1);
    })
    .refine((bytes) => bytes > 0 && bytes <= largestMiB * 2 ** 20, error);
}
