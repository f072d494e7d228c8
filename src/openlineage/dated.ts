import { compareText } from '../platform/collections.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';

// What events say is combined only by joins: functions whose result is the same in any order, in any
// grouping and with any repeats. That is why the order in which events arrive does not matter.

/** A value, with the time of the event that gave it. */
export interface Dated<Value> {
  at: Timestamp;
  value: Value;
}

export const dated = <Value>(at: Timestamp, value: Value | undefined): Dated<Value> | undefined =>
  value === undefined ? undefined : { at, value };

/** A join that picks one of two things, either of which may be missing. */
function greatest<T>(compare: (a: T, b: T) => number) {
  return <Item extends T>(a: Item | undefined, b: Item | undefined): Item | undefined =>
    a === undefined || (b !== undefined && compare(b, a) > 0) ? b : a;
}

/** Two values of one moment are told apart by their text, which is arbitrary and always the same. */
function compareDated(a: Dated<unknown>, b: Dated<unknown>): number {
  if (a.at !== b.at) return compareTimestamps(a.at, b.at);
  return compareText(stringifyJson(a.value), stringifyJson(b.value));
}

export const newest = greatest(compareDated);
export const latest = greatest(compareTimestamps);
export const earliest = greatest<Timestamp>((a, b) => compareTimestamps(b, a));

/** A time that is missing is before all others. */
export function isAfter(a: Timestamp | undefined, b: Timestamp | undefined): boolean {
  return a !== undefined && (b === undefined || compareTimestamps(a, b) > 0);
}
