import deepDiff from 'deep-diff';
import { chunks, indexBy } from '../../platform/collections.ts';
import { isObject, type Json, type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import { atOnce, type Steps } from '../../platform/turns.ts';
import { userKey } from '../../platform/users.ts';
import { columnsByName } from '../columns.ts';
import { type Content, contentOf } from '../content.ts';
import type { ChangelogEntry, Path } from '../schemas/version.ts';

/*
 * deep-diff compares arrays by index, is quadratic in an object's keys, and trips over keys such as
 * `constructor`. So the documents are first aligned: list items by key, and objects member by member. It is
 * then given the places that differ, a slice at a time, with each value wrapped so that it is not opened.
 */
interface Place {
  path: Path;
  before?: Json;
  after?: Json;
  extras?: { index: number } | { reorder: true };
}

/** What a value is to the asset, which decides how its members are matched. */
type Role = 'asset' | 'owners' | 'column holder' | 'columns' | 'plain';

const SLICE = 32;
const TYPES = { N: 'create', E: 'update', D: 'delete' } as const;

/** The changes that lead from one content to the other. Applied in order, they give it exactly. */
export const diffContent = (before: Content, after: Content) => atOnce(diffSteps(before, after));

export function* diffSteps(before: Content, after: Content): Steps<ChangelogEntry[]> {
  const places: Place[] = [];
  yield* alignMembers(membersOf(contentOf(before)), membersOf(contentOf(after)), [], 'asset', places);
  const changelog: ChangelogEntry[] = [];
  for (const slice of chunks(places, SLICE)) {
    changelog.push(...compare(slice));
    yield;
  }
  return changelog;
}

function compare(places: Place[]): ChangelogEntry[] {
  const side = (name: 'before' | 'after') =>
    Object.fromEntries(
      places.flatMap((place, slot) => (place[name] === undefined ? [] : [[slot, () => place[name]]])),
    );
  const entries: ChangelogEntry[] = [];
  for (const { kind, path: [slot] = [] } of deepDiff.diff(side('before'), side('after')) ?? []) {
    const { path, before = null, after = null, extras } = places[slot] as Place;
    entries[slot] = { type: TYPES[kind as keyof typeof TYPES], path, from: before, to: after, ...extras };
  }
  return entries;
}

function* align(before: Json, after: Json, path: Path, role: Role, places: Place[]): Steps<void> {
  const [oldEntries, entries] = [entriesOf(before, role), entriesOf(after, role)];
  if (oldEntries && entries) yield* alignMembers(oldEntries, entries, path, role, places);
  else if (isObject(before) && isObject(after)) {
    yield* alignMembers(
      membersOf(before),
      membersOf(after),
      path,
      role === 'columns' ? 'plain' : role,
      places,
    );
  } else places.push({ path, before, after });
}

function* alignMembers(
  before: Map<string, Json>,
  after: Map<string, Json>,
  path: Path,
  role: Role,
  places: Place[],
): Steps<void> {
  for (const [key, old] of before) {
    const value = after.get(key);
    if (value === undefined) places.push({ path: [...path, key], before: old });
    else if (!jsonEqual(old, value)) {
      yield* align(old, value, [...path, key], roleOf(role, key), places);
      if (before.size > SLICE) yield;
    }
  }
  let index = 0;
  for (const [key, value] of after) {
    if (!before.has(key))
      places.push({ path: [...path, key], after: value, extras: role === 'columns' ? { index } : undefined });
    index++;
  }
  // Last, so that it comes after the columns that are created.
  if (role === 'columns' && isReordered(before, after)) {
    places.push({ path, before: [...before.keys()], after: [...after.keys()], extras: { reorder: true } });
  }
}

function roleOf(parent: Role, key: string): Role {
  if (parent === 'asset') return key === 'data' ? 'column holder' : key === 'owners' ? 'owners' : 'plain';
  if (parent === 'column holder' && key === 'columns') return 'columns';
  return parent === 'columns' ? 'column holder' : 'plain';
}

const membersOf = (object: JsonObject) => new Map(Object.entries(object));

function entriesOf(list: Json, role: Role): Map<string, Json> | undefined {
  if (role === 'owners') return indexBy(list as JsonObject[], userKey);
  return role === 'columns' ? columnsByName(list) : undefined;
}

/** Whether the keys that two lists share stand in another order. */
export function isReordered(before: Map<string, unknown>, after: Map<string, unknown>): boolean {
  const shared = [...before.keys()].filter((key) => after.has(key));
  return [...after.keys()].filter((key) => before.has(key)).some((key, index) => key !== shared[index]);
}
