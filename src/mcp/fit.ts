import { isObject } from '../platform/json/values.ts';

/** About 6,000 tokens. */
export const MAX_REPLY_LENGTH = 20_000;
/** Longer than any URN, which a model must be able to copy whole. */
const LONGEST_TEXT = 3000;
/** Lists inside a list's items, such as one version's changes, are cut to each of these lengths in turn. */
const INNER_LENGTHS = [100, 30, 10, 3];

export function clip(text: string, longest: number): string {
  if (text.length <= longest) return text;
  // Without half of a surrogate pair.
  const kept = text.slice(0, longest).replace(/[\ud800-\udbff]$/, '');
  return `${kept}… (${text.length - kept.length} more characters)`;
}

export interface Fitted<Result> {
  result: Result;
  /** How many items were cut, by the list's path, such as `versions.changes`. */
  dropped: Map<string, number>;
}

/**
 * Cuts the ends off a result's lists until its JSON is short enough, so each list must have its most useful
 * items first. Details go before whole items do: twenty versions with three changes each say more than one with sixty.
 */
export function fit<Result extends object>(result: Result): Fitted<Result> {
  const fits = (attempt: Fitted<Result>) => JSON.stringify(attempt.result).length <= MAX_REPLY_LENGTH;
  // No more items than this could fit, so the work below does not grow with the result.
  const most = MAX_REPLY_LENGTH / 10;
  for (const inner of INNER_LENGTHS) {
    const attempt = cut(result, most, inner);
    if (fits(attempt)) return attempt;
  }
  const inner = fits(cut(result, 1, 3)) ? 3 : 1;
  let [low, high] = [1, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(cut(result, middle, inner))) low = middle;
    else high = middle - 1;
  }
  return cut(result, low, inner);
}

function cut<Result>(result: Result, outer: number, inner: number): Fitted<Result> {
  const dropped = new Map<string, number>();
  const visit = (value: unknown, path: string, longest: number): unknown => {
    if (typeof value === 'string') return clip(value, LONGEST_TEXT);
    if (Array.isArray(value)) {
      if (value.length > longest) dropped.set(path, (dropped.get(path) ?? 0) + value.length - longest);
      return value.slice(0, longest).map((item) => visit(item, path, inner));
    }
    if (!isObject(value)) return value;
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return Object.fromEntries(
      fields.map(([key, field]) => [key, visit(field, path ? `${path}.${key}` : key, longest)]),
    );
  };
  return { result: visit(result, '', outer) as Result, dropped };
}
