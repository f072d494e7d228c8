import { getOwn, isObject, jsonEqual } from '../../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../../platform/time.ts';
import { type Dated, momentOf } from './restate.ts';
import type { Listing, Meaning, Stamp, Statement, Times, TimesByOrigin, Words } from './statement.ts';

/*
 * On most nights an origin only repeats itself, which moves its statement's times on and changes nothing else.
 * So a known repeat writes just the `Times`, and `repeated` applies them when the statement is next read.
 */

export function timesOf({ evidence, evidenceAt, arrivedAt, inspected, declared, observed }: Times): Times {
  const timeOf = (part?: { at: Stamp }) => part && { at: part.at };
  return {
    evidence,
    evidenceAt,
    arrivedAt,
    inspected: timeOf(inspected),
    declared: timeOf(declared),
    observed: timeOf(observed),
  };
}

/** The origin's times once it has repeated itself. */
export function timesAfterRepeat(all: TimesByOrigin, report: Dated, now: Timestamp): Times {
  const { at, arrivedAt, evidenceAt } = momentOf(all, report, now);
  const old = all.get(report.origin) as Times;
  return { ...old, evidenceAt, arrivedAt, [report.evidence]: { at } };
}

/** A request with older evidence than its origin's last is no repeat: the rules for late evidence apply to it. */
export function followsItsOrigin(all: TimesByOrigin, report: Dated, now: Timestamp): boolean {
  const old = all.get(report.origin);
  if (old?.evidence !== report.evidence) return false;
  const { at, evidenceAt } = momentOf(all, report, now);
  return at > (old[report.evidence]?.at as Stamp) && compareTimestamps(evidenceAt, old.evidenceAt) >= 0;
}

/** The statement, with all that its last request said being said again at these times. */
export function repeated(statement: Statement, times: Times): Statement {
  if (times.arrivedAt === statement.arrivedAt) return statement;
  const { evidence, inspected, declared, observed } = statement;
  const [from, to] = [statement[evidence]?.at, times[evidence]?.at] as [Stamp, Stamp];
  const again = { ...statement, evidenceAt: times.evidenceAt, arrivedAt: times.arrivedAt };
  if (evidence === 'inspected' && inspected) {
    again.inspected = { ...inspected, at: to, listing: relisted(inspected.listing, from, to) };
    // What is declared beside an inspection is dated just before it.
    if (declared) again.declared = { ...declared, listing: relisted(declared.listing, from - 1, to - 1) };
  } else if (evidence === 'declared' && declared) {
    again.declared = { ...declared, at: to, listing: relisted(declared.listing, from, to) };
  } else if (observed) {
    again.observed = { ...observed, at: to };
    for (const kind of ['written', 'read', 'unfinished'] as const)
      if (observed[kind]) again.observed[kind] = relisted(observed[kind], from, to);
    if (observed.lastWrittenAt === from)
      Object.assign(again.observed, { lastWrittenAt: to, newsArrivedAt: times.arrivedAt });
    again.fields = wordsSeenAgain(statement.fields, from, to);
    again.data = meaningSeenAgain(statement.data, from, to);
  }
  return again;
}

function relisted(listing: Listing | undefined, from: Stamp, to: Stamp): Listing | undefined {
  if (!listing) return undefined;
  const columns = listing.columns.map((column) => {
    if (column.lastAt !== from) return column;
    const again = { ...column, lastAt: to };
    if (column.nested) again.nested = relisted(column.nested, from, to);
    return again;
  });
  return listing.completeAt === from ? { ...listing, completeAt: to, columns } : { ...listing, columns };
}

function meaningSeenAgain({ words, columns }: Meaning, from: Stamp, to: Stamp): Meaning {
  return {
    words: wordsSeenAgain(words, from, to),
    columns: columns && mapValues(columns, (column) => meaningSeenAgain(column, from, to)),
  };
}

function wordsSeenAgain(words: Words, from: Stamp, to: Stamp): Words {
  return mapValues(words, (word) => ({
    ...word,
    ...(word.members && { members: wordsSeenAgain(word.members, from, to) }),
    ...(word.seen?.to === from && { seen: { ...word.seen, to } }),
  }));
}

const mapValues = <Value>(record: Record<string, Value>, convert: (value: Value) => Value) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));

const NOT_SAID = { evidenceAt: '', notes: null };

/** Whether two statements differ only in their times and notes. */
export const saysTheSame = (a: Statement, b: Statement) =>
  a === b || equalButForTimes({ ...a, ...NOT_SAID }, { ...b, ...NOT_SAID });

/** In a statement, every number outside a `value` is a time or a place. */
function equalButForTimes(a: unknown, b: unknown): boolean {
  if (a === b || (typeof a === 'number' && typeof b === 'number')) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => equalButForTimes(item, b[index]));
  if (!isObject(a) || !isObject(b)) return false;
  const isWord = typeof a.since === 'number';
  const isEqualAt = (key: string) =>
    (isWord && key === 'value' ? jsonEqual : equalButForTimes)(getOwn(a, key), getOwn(b, key));
  return (
    Object.keys(a).every(isEqualAt) && Object.keys(b).every((key) => Object.hasOwn(a, key) || isEqualAt(key))
  );
}
