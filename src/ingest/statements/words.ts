import { matcherFor, pairNames } from '../../model/column-names.ts';
import { columnsByName } from '../../model/columns.ts';
import type { Path } from '../../model/schemas/version.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import {
  getOwn,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  setOwn,
} from '../../platform/json/values.ts';
import { type User, userKey } from '../../platform/users.ts';
import type { Patch } from '../change.ts';
import {
  isBlank,
  latestOf,
  type Meaning,
  NEVER,
  SHAPE_KEYS,
  type Stamp,
  type Statement,
  type Word,
  type Words,
} from './statement.ts';

/** Merges a request's meaning into what its origin said before. A value that is sent again keeps its time. */
export class WordMerger {
  /** Whether anything differed from what the origin had said. */
  hasNews = false;

  constructor(
    private readonly arrivedAt: Stamp,
    /** For a job, the time of its event: a late event does not undo a newer one. */
    private readonly seenAt?: Stamp,
    /** The request is older than its origin's last, so it may only add what the origin has not spoken of. */
    private readonly isOutdated = false,
  ) {}

  fields(old: Words, { name, description, url, labels, owners }: Patch): Words {
    const words = { ...old };
    for (const [key, value] of Object.entries({ name, description, url })) {
      if (value !== undefined) words[key] = this.word(old[key], value, false);
    }
    if (labels) words.labels = this.word(old.labels, labels, true);
    if (owners) words.owners = this.word(old.owners, ownersByKey(owners), true);
    return words;
  }

  /** Merges `data`, or a column. */
  meaning(old: Meaning | undefined, holder: JsonObject, isColumn = false): Meaning {
    const words = this.words(old?.words, meaningOf(holder, isColumn), false);
    const sent = columnsByName(holder.columns);
    if (!sent) return { words, columns: old?.columns };
    delete words.columns;
    const columns = { ...old?.columns };
    const pairs = pairNames(sent.keys(), Object.keys(columns));
    for (const [name, column] of sent) {
      const known = pairs.get(name) ?? name;
      const meaning = this.meaning(getOwn(columns, known), column, true);
      if (known !== name) delete columns[known];
      if (meaning.columns || Object.keys(meaning.words).length > 0) setOwn(columns, name, meaning);
    }
    return { words, columns };
  }

  /** With `isWhole`, the keys that are left out are taken back, as labels and owners are. */
  private words(old: Words = {}, values: JsonObject, isWhole: boolean): Words {
    const words = isWhole ? {} : { ...old };
    for (const [key, value] of Object.entries(values))
      setOwn(words, key, this.word(getOwn(old, key), value, isWhole));
    if (isWhole && Object.keys(old).some((key) => !Object.hasOwn(values, key))) this.hasNews = true;
    return words;
  }

  private word(old: Word | undefined, value: Json, isWhole: boolean): Word {
    if (old && this.isOutdated && (isWhole || !old.members || !isObject(value))) return old;
    if (isObject(value)) return this.object(old, value, isWhole);
    const isSame = old !== undefined && !old.members && jsonEqual(old.value, value);
    if (old?.seen && this.isLate(old, value))
      return { ...old, seen: withLateEvent(old.seen, this.seenAt as Stamp, isSame) };
    this.hasNews ||= !isSame;
    const since = isSame && !old.isOverruled ? old.since : this.arrivedAt;
    return { since, value, seen: this.seenNow(old, isSame) };
  }

  private object(old: Word | undefined, values: JsonObject, isWhole: boolean): Word {
    if (old && isWhole && this.isLate(old)) return old;
    this.hasNews ||= !old?.members;
    const members = this.words(old?.members, values, isWhole);
    const times = Object.values(members).map(({ since }) => since);
    const since = latestOf([old?.members ? old.since : this.arrivedAt, ...times]);
    return { since, members, seen: isWhole ? this.seenNow(old, true) : undefined };
  }

  /** Two values of one moment are told apart by their text, which is arbitrary and always the same. */
  private isLate({ seen, value: said }: Word, value?: Json): boolean {
    if (!seen || this.seenAt === undefined) return false;
    if (this.seenAt !== seen.to || value === undefined || said === undefined) return this.seenAt < seen.to;
    return stringifyJson(value) < stringifyJson(said);
  }

  private seenNow(old: Word | undefined, isSame: boolean): Seen | undefined {
    const [to, seen] = [this.seenAt, old?.seen];
    if (to === undefined) return undefined;
    if (!isSame || !seen) return { from: to, to, otherAt: seen?.to };
    // An event that gave two values at once is not where either of them began.
    return { from: seen.from === seen.otherAt ? to : seen.from, to, otherAt: seen.otherAt };
  }
}

type Seen = NonNullable<Word['seen']>;

/** The value that stands can only have begun after the last event that gave another. */
function withLateEvent(seen: Seen, at: Stamp, isSame: boolean): Seen {
  if (at <= (seen.otherAt ?? NEVER)) return seen;
  if (isSame) return { ...seen, from: Math.min(seen.from, at) };
  return { from: at < seen.from ? seen.from : seen.to, to: seen.to, otherAt: at };
}

/** What is left of `data`, or of a column, without its structure. */
export function meaningOf(holder: JsonObject, isColumn: boolean): JsonObject {
  const values: JsonObject = {};
  for (const key of Object.keys(holder)) {
    const isStructure =
      key === 'columns'
        ? columnsByName(holder.columns)
        : isColumn && (key === 'name' || SHAPE_KEYS.includes(key));
    if (!isStructure) setOwn(values, key, holder[key] as Json);
  }
  return values;
}

export function ownersByKey(owners: Partial<User>[]): JsonObject {
  const byKey: JsonObject = {};
  for (const owner of owners) {
    const given = Object.entries(owner).filter(([, value]) => !isBlank(value));
    setOwn(byKey, userKey(owner), Object.fromEntries(given));
  }
  return byKey;
}

/** Finds where a statement keeps the value at a path of the asset: a record, and the key in it. */
export function wordFinder(statement: Statement) {
  const matchers = new Map<Meaning, ReturnType<typeof matcherFor>>();
  const columnName = (meaning: Meaning, name: string) => {
    if (!matchers.has(meaning)) matchers.set(meaning, matcherFor(Object.keys(meaning.columns ?? {})));
    return matchers.get(meaning)?.(name);
  };
  const inWords = (words: Words | undefined, [key = '', ...rest]: Path): [Words, string] | undefined => {
    if (!words || !Object.hasOwn(words, key)) return undefined;
    return rest.length > 0 ? inWords(words[key]?.members, rest) : [words, key];
  };
  const inMeaning = (meaning: Meaning, path: Path): [Words, string] | undefined => {
    const name =
      path[0] === 'columns' && path.length > 2 ? columnName(meaning, path[1] as string) : undefined;
    return name === undefined
      ? inWords(meaning.words, path)
      : inMeaning(meaning.columns?.[name] as Meaning, path.slice(2));
  };
  return (path: Path) =>
    path[0] === 'data' ? inMeaning(statement.data, path.slice(1)) : inWords(statement.fields, path);
}
