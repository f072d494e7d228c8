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
 * `constructor`. So the two documents are aligned here, with columns and owners matched by key, and it is given
 * the values of a few members at a time.
 */
type Members = Map<string, Json>;

/** What a value is to the asset, which decides how its members are matched. */
type Role = 'asset' | 'owners' | 'column holder' | 'columns' | 'plain';

const SLICE = 32;
const TYPES = { N: 'create', E: 'update', D: 'delete' } as const;

/** The changes that lead from one content to the other. Applied in order, they give it exactly. */
export const diffContent = (before: Content, after: Content) => atOnce(diffSteps(before, after));

export function* diffSteps(before: Content, after: Content): Steps<ChangelogEntry[]> {
  const changelog: ChangelogEntry[] = [];
  yield* diffMembers(membersOf(contentOf(before)), membersOf(contentOf(after)), [], 'asset', changelog);
  return changelog;
}

function* diffMembers(
  before: Members,
  after: Members,
  path: Path,
  role: Role,
  changelog: ChangelogEntry[],
): Steps<void> {
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  let positions: Map<string, number> | undefined;
  for (const slice of chunks(keys, SLICE)) {
    const types = compareValues(slice, before, after);
    for (const [slot, key] of slice.entries()) {
      const [type, from = null, to = null] = [types[slot], before.get(key), after.get(key)];
      if (type === 'create' && role === 'columns') {
        positions ??= new Map([...after.keys()].map((name, index) => [name, index]));
        changelog.push({ type, path: [...path, key], from, to, index: positions.get(key) });
      } else if (type) changelog.push({ type, path: [...path, key], from, to });
      else if (!jsonEqual(from, to))
        yield* diffNested(from, to, [...path, key], roleOf(role, key), changelog);
    }
    if (keys.length > SLICE) yield;
  }
  // Last, so that it comes after the columns that are created.
  if (role === 'columns' && isReordered(before, after))
    changelog.push({ type: 'update', path, from: [...before.keys()], to: [...after.keys()], reorder: true });
}

/** How each key's value changed, by the key's place in `keys`. What is nested on both sides is left to `diffNested`. */
function compareValues(keys: string[], before: Members, after: Members) {
  const [old, current]: [Record<number, Json>, Record<number, Json>] = [{}, {}];
  for (const [slot, key] of keys.entries()) {
    const [from, to] = [before.get(key), after.get(key)];
    if (isNested(from) && isNested(to)) continue;
    if (from !== undefined) old[slot] = from;
    if (to !== undefined) current[slot] = to;
  }
  const types: (ChangelogEntry['type'] | undefined)[] = [];
  for (const { kind, path: [slot] = [] } of deepDiff.diff(old, current) ?? [])
    types[slot] = TYPES[kind as keyof typeof TYPES];
  return types;
}

const isNested = (value: Json | undefined) => typeof value === 'object' && value !== null;

/** Any list but columns and owners is one value. */
function* diffNested(from: Json, to: Json, path: Path, role: Role, changelog: ChangelogEntry[]): Steps<void> {
  const [oldEntries, entries] = [entriesOf(from, role), entriesOf(to, role)];
  if (oldEntries && entries) yield* diffMembers(oldEntries, entries, path, role, changelog);
  else if (isObject(from) && isObject(to))
    yield* diffMembers(membersOf(from), membersOf(to), path, role === 'columns' ? 'plain' : role, changelog);
  else changelog.push({ type: 'update', path, from, to });
}

function roleOf(parent: Role, key: string): Role {
  if (parent === 'asset') return key === 'data' ? 'column holder' : key === 'owners' ? 'owners' : 'plain';
  if (parent === 'column holder' && key === 'columns') return 'columns';
  return parent === 'columns' ? 'column holder' : 'plain';
}

const membersOf = (object: JsonObject) => new Map(Object.entries(object));

function entriesOf(list: Json, role: Role): Members | undefined {
  if (role === 'owners') return indexBy(list as JsonObject[], userKey);
  return role === 'columns' ? columnsByName(list) : undefined;
}

/** Whether the keys that two lists share stand in another order. */
export function isReordered(before: Map<string, unknown>, after: Map<string, unknown>): boolean {
  const shared = [...before.keys()].filter((key) => after.has(key));
  return [...after.keys()].filter((key) => before.has(key)).some((key, index) => key !== shared[index]);
}
