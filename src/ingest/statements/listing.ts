import { isReordered } from '../../model/changelog/diff.ts';
import { pairNames } from '../../model/column-names.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import { compareText, indexBy } from '../../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import { type ListedColumn, type Listing, NEVER, SHAPE_KEYS, type Stamp } from './statement.ts';

export type ListingKind = 'inspected' | 'declared' | 'written' | 'read' | 'unfinished';

/** How a list of columns was come by. */
export interface Sighting {
  kind: ListingKind;
  at: Stamp;
  isComplete: boolean;
  /** The times at which other sources settled that columns were absent: the newest inspection, and removals. */
  settledAt?: Stamp[];
}

/** So that a table whose columns keep changing does not grow its statement without end. */
const GONE_COLUMNS_KEPT = 1000;

export const isListed = ({ goneAt }: ListedColumn) => goneAt === undefined;

/** Adds the columns in `data`, or in a column, to what an origin listed before. A job's lists may come in any order. */
export function relist(
  old: Listing | undefined,
  holder: JsonObject,
  sighting: Sighting,
): Listing | undefined {
  if (holder.columns === undefined) return old;
  const sent = columnsByName(holder.columns);
  // Anything but a list of named columns is a plain value, and so is meaning.
  if (!sent) return undefined;

  const { at, isComplete } = sighting;
  const known = indexBy(old?.columns ?? [], ({ name }) => name);
  const pairs = pairNames(sent.keys(), known.keys());
  const completeAt = old?.completeAt ?? NEVER;
  const updated = new Map<string, ListedColumn>();
  for (const [index, column] of [...sent.values()].entries()) {
    const name = pairs.get(column.name) ?? column.name;
    updated.set(name, sight(known.get(name), column, index, sighting, completeAt));
  }
  for (const [name, column] of known) {
    if (!updated.has(name)) updated.set(name, isComplete ? leaveOut(column, at) : column);
  }

  const setsOrder = isComplete && at >= completeAt;
  const order = [...(setsOrder ? updated.keys() : new Set([...onlyListed(known).keys(), ...updated.keys()]))];
  // Of two different lists that a job wrote at one moment, neither is the later.
  const isTie = sighting.kind === 'written' && setsOrder && at === completeAt;
  if (isTie && !jsonEqual([...sent.keys()], [...onlyListed(known).keys()])) order.sort(compareText);
  const isMoved = setsOrder && !isTie && isReordered(onlyListed(known), onlyListed(updated));
  const hasNews = !old || isMoved || [...updated].some(([name, column]) => differs(known.get(name), column));
  return {
    changedAt: Math.max(old?.changedAt ?? NEVER, hasNews ? at : NEVER),
    completeAt: setsOrder ? at : old?.completeAt,
    reorderedAt: isMoved ? at : old?.reorderedAt,
    columns: forgetOldest(order.map((name) => updated.get(name) as ListedColumn)),
  };
}

function sight(
  known: ListedColumn | undefined,
  column: Column,
  index: number,
  sighting: Sighting,
  completeAt: Stamp,
): ListedColumn {
  const { kind, at, isComplete, settledAt = [] } = sighting;
  const isJob = kind !== 'inspected' && kind !== 'declared';
  const old = isJob || (known && isListed(known)) ? known : undefined;
  const lastAt = Math.max(at, old?.lastAt ?? NEVER);
  const first = old && !movesFirstBack(old.firstAt, at, settledAt) ? old : { firstAt: at, firstIndex: index };
  const stillGoneAt = old?.goneAt !== undefined && old.goneAt > lastAt ? old.goneAt : completeAt;
  return {
    name: old && at < old.lastAt ? old.name : column.name,
    firstAt: first.firstAt,
    firstIndex: at === first.firstAt ? Math.min(index, first.firstIndex) : first.firstIndex,
    lastAt,
    goneAt: stillGoneAt > lastAt ? stillGoneAt : undefined,
    shape: reshape(old, column, sighting),
    nested:
      kind === 'inspected' && isComplete && !column.columns
        ? undefined
        : relist(old?.nested, column, sighting),
  };
}

/** A late event from before an inspection or a removal must not take away what the job has added since. */
export function movesFirstBack(firstAt: Stamp, at: Stamp, settledAt: Stamp[]): boolean {
  return at < firstAt && !settledAt.some((time) => at <= time && time < firstAt);
}

function reshape(
  old: ListedColumn | undefined,
  column: Column,
  { kind, at }: Sighting,
): ListedColumn['shape'] {
  // An inspection says all that it saw. The others leave alone what they do not mention.
  const shape = kind === 'inspected' ? {} : { ...old?.shape };
  for (const key of SHAPE_KEYS) {
    const [value, before] = [column[key], old?.shape[key]];
    if (value === undefined) continue;
    // Only a completed write retypes, so of what other runs say, the earliest stands.
    const keepsEarliest = kind === 'read' || kind === 'unfinished';
    // Two values of one moment are told apart by their text, which is arbitrary and always the same.
    const winsTie = before && String(value) > String(before.value);
    const isEarlier = before && (at < before.since || (at === before.since && winsTie));
    if (!old || !before || (keepsEarliest && isEarlier)) shape[key] = { since: at, value };
    else if (keepsEarliest || jsonEqual(before.value, value)) shape[key] = before;
    else if (at < old.lastAt || (kind === 'written' && at === old.lastAt && !winsTie))
      shape[key] = { was: value, ...before };
    else shape[key] = { since: at, value, was: before.value };
  }
  return shape;
}

function leaveOut(column: ListedColumn, at: Stamp): ListedColumn {
  return at > column.lastAt ? { ...column, goneAt: Math.min(at, column.goneAt ?? at) } : column;
}

function differs(old: ListedColumn | undefined, column: ListedColumn): boolean {
  return (
    isListed(column) !== (old !== undefined && isListed(old)) ||
    column.nested?.changedAt !== old?.nested?.changedAt ||
    SHAPE_KEYS.some((key) => column.shape[key] !== old?.shape[key])
  );
}

const onlyListed = (columns: Map<string, ListedColumn>) =>
  new Map([...columns].filter(([, column]) => isListed(column)));

export function forgetOldest(columns: ListedColumn[]): ListedColumn[] {
  const times = columns.flatMap(({ goneAt }) => goneAt ?? []);
  if (times.length <= GONE_COLUMNS_KEPT) return columns;
  const oldestKept = times.sort((a, b) => b - a)[GONE_COLUMNS_KEPT - 1] as Stamp;
  return columns.filter(({ goneAt = oldestKept }) => goneAt >= oldestKept);
}

/** The same listing, as if nothing in it had been said after `limit`. */
export function backdate(listing: Listing, limit: Stamp): Listing {
  const cap = <Time extends Stamp | undefined>(time: Time) => (time && time > limit ? limit : time);
  return {
    changedAt: cap(listing.changedAt),
    completeAt: cap(listing.completeAt),
    reorderedAt: cap(listing.reorderedAt),
    columns: listing.columns.map((column) => ({
      ...column,
      firstAt: cap(column.firstAt),
      lastAt: cap(column.lastAt),
      goneAt: cap(column.goneAt),
      shape: Object.fromEntries(
        Object.entries(column.shape).map(([key, said]) => [key, { ...said, since: cap(said.since) }]),
      ),
      nested: column.nested && backdate(column.nested, limit),
    })),
  };
}
