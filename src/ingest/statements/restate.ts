import { pairNames } from '../../model/column-names.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import { indexBy } from '../../platform/collections.ts';
import { type Json, type JsonObject, setOwn } from '../../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import type { Upsert } from '../change.ts';
import { backdate, isListed, movesFirstBack, relist } from './listing.ts';
import {
  arrivalStamp,
  type Declared,
  isBlank,
  type Listing,
  latestOf,
  millisecondOf,
  NEVER,
  type Observed,
  type Stamp,
  type Statement,
  type Statements,
  type TimesByOrigin,
  toStamp,
} from './statement.ts';
import { WordMerger } from './words.ts';

/** The parts of a request that its origin's statement records. */
export type Report = Pick<
  Upsert,
  | 'origin'
  | 'patch'
  | 'partialColumns'
  | 'evidence'
  | 'evidenceAt'
  | 'declaredColumns'
  | 'observation'
  | 'isSecondhand'
  | 'isDropped'
  | 'notes'
>;

interface Moment {
  at: Stamp;
  arrivedAt: Stamp;
  /** The request's meaning differs from what the origin had said. */
  hasNews: boolean;
}

/** The origin's statement once it has made this report. */
export function* restate(statements: Statements, report: Report, now: Timestamp): Steps<Statement> {
  const { origin, evidence, patch } = report;
  const old = statements.get(origin);
  const { at, arrivedAt, evidenceAt } = momentOf(statements, report, now);

  const isLate = old?.evidence === evidence && compareTimestamps(evidenceAt, old.evidenceAt) < 0;
  // What is declared beside an inspection is current, however old the inspection is.
  const merger =
    evidence === 'observed'
      ? new WordMerger(arrivedAt, at)
      : new WordMerger(arrivedAt, undefined, isLate && !report.declaredColumns);
  const statement: Statement = {
    ...old,
    evidence,
    evidenceAt: isLate ? old.evidenceAt : evidenceAt,
    arrivedAt,
    fields: merger.fields(old?.fields ?? {}, patch),
    data: merger.meaning(old?.data, withWordsOf(patch.data ?? {}, report.declaredColumns)),
    isSecondhand: report.isSecondhand || undefined,
    notes: report.notes ?? old?.notes,
  };
  yield;
  const moment = { at, arrivedAt, hasNews: merger.hasNews || !old };
  if (evidence === 'inspected') return inspect(statement, report, moment);
  if (evidence === 'declared') return { ...statement, declared: declare(statement, report, moment) };
  return {
    ...statement,
    observed: observe(statement.observed, report, moment, statements),
  };
}

export type Dated = Pick<Report, 'origin' | 'evidence' | 'evidenceAt'>;

/** When a report arrives, and the time of its evidence, as a stamp and as it is shown. */
export function momentOf(statements: TimesByOrigin, report: Dated, now: Timestamp) {
  const arrivedAt = arrivalStamp(statements, now);
  const given =
    report.evidenceAt && compareTimestamps(report.evidenceAt, now) < 0 ? report.evidenceAt : undefined;
  const at = given ? evidenceStamp(statements, report, given) : arrivedAt;
  return { at, arrivedAt, evidenceAt: given ?? now };
}

export const newestInspection = (statements: TimesByOrigin): Stamp =>
  latestOf([...statements.values()].map(({ inspected }) => inspected?.at));

/** Clocks count milliseconds, so within one the later arrival wins. Jobs' events do not race each other. */
function evidenceStamp(statements: TimesByOrigin, { evidence }: Dated, time: Timestamp): Stamp {
  const stamp = toStamp(time);
  let latest = stamp;
  for (const { inspected, declared, observed } of statements.values()) {
    for (const rival of [inspected, declared, evidence !== 'observed' && observed]) {
      if (rival && millisecondOf(rival.at) === millisecondOf(stamp)) latest = Math.max(latest, rival.at + 1);
    }
  }
  return latest;
}

function inspect(statement: Statement, report: Report, { at }: Moment): Statement {
  const { inspected, declared } = statement;
  if (inspected && at < inspected.at) return statement;
  const sighting = { kind: 'inspected' as const, at, isComplete: !report.partialColumns };
  const listing = relist(inspected?.listing, report.patch.data ?? {}, sighting);
  const seen = { ...statement, inspected: { at, exists: !report.isDropped, listing } };
  if (!declared && !report.declaredColumns) return seen;

  // An inspection settles all that the same origin has declared, whichever is dated later.
  const settled = at - 1;
  const earlier = declared?.listing && backdate(declared.listing, settled);
  const partial = { kind: 'declared' as const, at: settled, isComplete: false };
  return {
    ...seen,
    declared: {
      at: Math.min(settled, declared?.at ?? settled),
      changedAt: Math.min(settled, declared?.changedAt ?? settled),
      exists: declared?.exists ?? true,
      listing: report.declaredColumns
        ? relist(earlier, { columns: report.declaredColumns }, partial)
        : earlier,
    },
  };
}

function declare({ declared: old, inspected }: Statement, report: Report, moment: Moment): Declared {
  const { at } = moment;
  if (old && at < old.at) return old;
  const isComplete = !report.partialColumns;
  const before = isComplete ? withInspected(old?.listing, inspected?.listing) : old?.listing;
  const listing = relist(before, report.patch.data ?? {}, { kind: 'declared', at, isComplete });
  const exists = !report.isDropped;
  const isRelisted = listing?.changedAt === at && listing.columns.length > 0;
  const hasNews = moment.hasNews || isRelisted || exists !== (old?.exists ?? true);
  return { at, changedAt: hasNews ? at : (old?.changedAt ?? NEVER), exists, listing };
}

/** An origin that has inspected a column has named it, and so removes it by declaring a list without it. */
function withInspected(declared: Listing | undefined, inspected: Listing | undefined): Listing | undefined {
  if (!declared || !inspected) return declared ?? inspected;
  const pairs = pairNames(namesIn(inspected), namesIn(declared));
  const columns = indexBy(declared.columns, ({ name }) => name);
  for (const column of inspected.columns.filter(isListed)) {
    const name = pairs.get(column.name) ?? column.name;
    const known = columns.get(name);
    if (!known || (known.goneAt ?? column.lastAt) < column.lastAt) columns.set(name, { ...column, name });
  }
  return { ...declared, columns: [...columns.values()] };
}

const namesIn = ({ columns }: Listing) => columns.map(({ name }) => name);

const removalsIn = (listing?: Listing): Stamp[] =>
  listing?.columns.flatMap(({ goneAt, nested }) => goneAt ?? removalsIn(nested)) ?? [];

function observe(
  old: Observed | undefined,
  report: Report,
  moment: Moment,
  statements: Statements,
): Observed {
  const { at, arrivedAt } = moment;
  const inspectedAt = newestInspection(statements);
  // Only a late event can come before something that was settled.
  const isLate = old !== undefined && at < old.at;
  const removals = isLate
    ? [...statements.values()].flatMap(({ declared }) => removalsIn(declared?.listing))
    : [];
  const settledAt = [inspectedAt, ...new Set(removals)];
  const observed = { ...old, at: Math.max(at, old?.at ?? NEVER) };
  if (report.isDropped) {
    return at > (old?.dropped?.at ?? NEVER) ? { ...observed, dropped: { at, arrivedAt } } : observed;
  }
  const role = report.observation?.role ?? 'writer';
  const kind = ({ writer: 'written', reader: 'read', unfinished: 'unfinished' } as const)[role];
  const isComplete = role === 'writer' && !report.partialColumns;
  observed[kind] = relist(old?.[kind], report.patch.data ?? {}, { kind, at, isComplete, settledAt });
  if (role === 'writer') {
    const first = old?.firstWrittenAt ?? at;
    observed.firstWrittenAt = movesFirstBack(first, at, [inspectedAt]) ? at : first;
    observed.lastWrittenAt = Math.max(at, old?.lastWrittenAt ?? NEVER);
  }
  const hasNews =
    moment.hasNews ||
    observed.lastWrittenAt !== old?.lastWrittenAt ||
    observed[kind]?.changedAt !== old?.[kind]?.changedAt;
  return hasNews && role !== 'unfinished' ? { ...observed, newsArrivedAt: arrivedAt } : observed;
}

/** Lays what is declared of columns over what was inspected, for their meaning alone. */
function withWordsOf(holder: JsonObject, declaredColumns: Json | undefined): JsonObject {
  const declared = columnsByName(declaredColumns);
  if (!declared?.size) return holder;
  const columns = columnsByName(holder.columns ?? []);
  if (!columns) return holder;
  const pairs = pairNames(declared.keys(), columns.keys());
  for (const [given, { columns: nested, ...words }] of declared) {
    const name = pairs.get(given) ?? given;
    const column: Column = Object.assign({}, withWordsOf(columns.get(name) ?? {}, nested), { name });
    for (const [key, value] of Object.entries(words)) {
      if (key !== 'name' && !(isBlank(value) && Object.hasOwn(column, key))) setOwn(column, key, value);
    }
    columns.set(name, column);
  }
  return { ...holder, columns: [...columns.values()] };
}
