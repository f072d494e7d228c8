import type { Evidence } from '../../model/origins.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';

/*
 * A statement is what one origin now says about one asset, with the time of each thing that it says.
 * `restate.ts` folds a request into its origin's statement, and `derive.ts` makes the asset from all of them.
 */

/** The origin of the statement that holds what requests without an origin did; see `hand-edits.ts`. */
export const BY_HAND = '';

/**
 * Hundredths of a millisecond since 1970: with one more digit, reading it from JSON would take the slow, exact
 * parser. Of two equal times, the one that arrived later is moved on by one.
 */
export type Stamp = number;
export const NEVER: Stamp = -1;

/** When an origin spoke, without what it said. */
export interface Times {
  /** How the origin last spoke, and as of when. */
  evidence: Evidence;
  evidenceAt: Timestamp;
  arrivedAt: Stamp;
  inspected?: { at: Stamp };
  declared?: { at: Stamp };
  observed?: { at: Stamp };
}

export type TimesByOrigin = ReadonlyMap<string, Times>;

export interface Statement extends Times {
  /** Meaning: the name, description, url, labels and owners. */
  fields: Words;
  /** Meaning: `data`, without the structure of its columns. */
  data: Meaning;
  /** Structure, kept apart by evidence, because one origin may have several kinds: dbt inspects and declares. */
  inspected?: Inspected;
  declared?: Declared;
  observed?: Observed;
  isSecondhand?: true;
  notes?: JsonObject;
}

/** By origin. */
export type Statements = ReadonlyMap<string, Statement>;

export interface Inspected {
  at: Stamp;
  exists: boolean;
  listing?: Listing;
}

export interface Declared {
  at: Stamp;
  /** When it last said something new. */
  changedAt: Stamp;
  /** Absent for hand edits that say nothing of it, such as a new description. */
  exists?: boolean;
  listing?: Listing;
}

export interface Observed {
  at: Stamp;
  firstWrittenAt?: Stamp;
  lastWrittenAt?: Stamp;
  /** When Cairn last heard something new from a completed run or a reader. */
  newsArrivedAt?: Stamp;
  dropped?: { at: Stamp; arrivedAt: Stamp };
  written?: Listing;
  read?: Listing;
  unfinished?: Listing;
}

/** The columns that an origin has named, in the order of its newest complete list. */
export interface Listing {
  changedAt: Stamp;
  completeAt?: Stamp;
  reorderedAt?: Stamp;
  columns: ListedColumn[];
}

export interface ListedColumn {
  name: string;
  /** When it was first named. For all but a job, that is since it last left. */
  firstAt: Stamp;
  firstIndex: number;
  lastAt: Stamp;
  /** When a complete list first left it out. */
  goneAt?: Stamp;
  /** Its type and nullability, under the keys that the origin used. */
  shape: Record<string, ShapeValue>;
  nested?: Listing;
}

export interface ShapeValue {
  since: Stamp;
  /** Absent if a hand edit removed it. */
  value?: Json;
  /** What the same origin said before. */
  was?: Json;
}

/** The meaning of `data` or of one column. A column's stays when the column goes, ready for its return. */
export interface Meaning {
  words: Words;
  columns?: Record<string, Meaning>;
}

export type Words = Record<string, Word>;

/** One value, or an object of them. With neither, it records that a hand edit removed the key. */
export interface Word {
  /** When the last change to it arrived. */
  since: Stamp;
  value?: Json;
  members?: Words;
  /** For a job: the times of the first and last events that gave this value, and of the last that gave another. */
  seen?: { from: Stamp; to: Stamp; otherAt?: Stamp };
  /** A pin kept it from the asset, so sending it again counts as a change. */
  isOverruled?: true;
}

export const TYPE_KEYS = ['data_type', 'type'];
export const NULLABILITY_KEYS = ['is_nullable', 'nullable', 'mode'];
export const SHAPE_KEYS = [...TYPE_KEYS, ...NULLABILITY_KEYS];

/** A source that sends an empty value says that it does not know. */
export const isBlank = (value: Json | undefined) => value === undefined || value === null || value === '';

export function toStamp(time: Timestamp): Stamp {
  return Math.max(0, Date.parse(time) * 100 + Math.floor(Number(time.slice(23, -1)) / 10));
}

export const toTimestamp = (stamp: Stamp): Timestamp => new Date(millisecondOf(stamp)).toISOString();

export const millisecondOf = (stamp: Stamp) => Math.floor(stamp / 100);

/** The stamp of a request that arrives now: later than all before it, even within one moment. */
export function arrivalStamp(statements: TimesByOrigin, now: Timestamp): Stamp {
  let stamp = toStamp(now);
  for (const { arrivedAt } of statements.values()) stamp = Math.max(stamp, arrivedAt + 1);
  return stamp;
}

export function latestOf(stamps: Iterable<Stamp | undefined>): Stamp {
  let latest = NEVER;
  for (const stamp of stamps) if (stamp !== undefined && stamp > latest) latest = stamp;
  return latest;
}
