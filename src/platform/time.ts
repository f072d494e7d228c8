import { compareText } from './collections.ts';

/**
 * Times travel as RFC 3339 text in UTC, because a `Date` would drop PostgreSQL's microseconds.
 * They have three decimals, or six when the last three are not zero.
 */
export type Timestamp = string;

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Reads RFC 3339 and its common relatives. A time without a zone, or a bare date, is taken as UTC. */
export function parseTimestamp(text: string): Timestamp | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, date, minutes = '00:00', seconds = ':00', fraction = '', zone = 'Z'] = match;
  // Date rolls 30 February over into March instead of refusing it.
  if (new Date(`${date}T00:00:00Z`).toJSON()?.slice(0, 10) !== date) return undefined;
  const digits = fraction.padEnd(6, '0');
  const offset = zone.length === 3 ? `${zone}:00` : zone.toUpperCase();
  const time = new Date(`${date}T${minutes}${seconds}.${digits.slice(0, 3)}${offset}`);
  const year = time.getUTCFullYear();
  return year >= 1 && year <= 9999 ? format(time, Number(digits.slice(3, 6))) : undefined;
}

export function compareTimestamps(a: Timestamp, b: Timestamp): number {
  // Times with as many decimals are in the order of their text.
  if (a.length === b.length) return compareText(a, b);
  return Date.parse(a) - Date.parse(b) || microsecondsOf(a) - microsecondsOf(b);
}

/** `now`, unless that would not be later than `previous`: then one microsecond after it. */
export function nextTimestamp(previous: Timestamp, now: Timestamp): Timestamp {
  if (compareTimestamps(now, previous) > 0) return now;
  const microseconds = microsecondsOf(previous) + 1;
  return format(new Date(Date.parse(previous) + Math.floor(microseconds / 1000)), microseconds % 1000);
}

function microsecondsOf(time: Timestamp): number {
  return Number(time.slice(23, -1));
}

function format(time: Date, microseconds: number): Timestamp {
  const text = time.toISOString();
  return microseconds === 0 ? text : `${text.slice(0, -1)}${String(microseconds).padStart(3, '0')}Z`;
}
