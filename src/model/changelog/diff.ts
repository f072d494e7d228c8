import deepDiff from 'deep-diff';
import { chunks, indexBy } from '../../platform/collections.ts';
import { isObject, type Json, type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import { userKey } from '../../platform/users.ts';
import { columnsByName } from '../columns.ts';
import { type Content, contentOf } from '../content.ts';
import type { ChangelogEntry, Path } from '../schemas/version.ts';

/*
 * deep-diff compares arrays by index, is quadratic in an object's keys, and trips over keys such as
 * `constructor`. So it is given two outlines instead of the documents: only what differs, with lists
 * aligned by key, wide objects cut into slices, and values sealed in leaves that it will not open.
 */
type Outline = Leaf | { [slot: string]: Outline };
type Leaf = () => { path: Path; value: Json; index?: number; reorder?: true };
type Pair = [before?: Outline, after?: Outline];

/** What a value is to the asset, which decides how its members are matched. */
type Role = 'asset' | 'owners' | 'column holder' | 'columns' | 'plain';

const SLICE = 32;
const TYPES = { N: 'create', E: 'update', D: 'delete' } as const;

/** The changes that lead from one content to the other. Applied in order, they give it exactly. */
export function diffContent(before: Content, after: Content): ChangelogEntry[] {
  const [old, current] = outlineMembers(
    membersOf(contentOf(before)),
    membersOf(contentOf(after)),
    [],
    'asset',
  );
  return (deepDiff.diff(old, current) ?? []).map((difference) => {
    const { kind, lhs, rhs } = difference as { kind: keyof typeof TYPES; lhs?: Leaf; rhs?: Leaf };
    const { path, value: _, ...extras } = (rhs ?? (lhs as Leaf))();
    return { type: TYPES[kind], path, from: lhs?.().value ?? null, to: rhs?.().value ?? null, ...extras };
  });
}

function outline(before: Json, after: Json, path: Path, role: Role): Pair {
  const [oldEntries, entries] = [entriesOf(before, role), entriesOf(after, role)];
  if (oldEntries && entries) return outlineMembers(oldEntries, entries, path, role);
  if (isObject(before) && isObject(after)) {
    return outlineMembers(membersOf(before), membersOf(after), path, role === 'columns' ? 'plain' : role);
  }
  return [() => ({ path, value: before }), () => ({ path, value: after })];
}

function outlineMembers(before: Map<string, Json>, after: Map<string, Json>, path: Path, role: Role): Pair {
  const pairs: Pair[] = [];
  for (const [key, old] of before) {
    const value = after.get(key);
    if (value === undefined) pairs.push([() => ({ path: [...path, key], value: old })]);
    else if (!jsonEqual(old, value)) pairs.push(outline(old, value, [...path, key], roleOf(role, key)));
  }
  for (const [index, [key, value]] of [...after].entries()) {
    if (before.has(key)) continue;
    pairs.push([undefined, () => ({ path: [...path, key], value, ...(role === 'columns' && { index }) })]);
  }
  const slices = chunks(pairs, SLICE).map(gather);
  // In a slice of its own, so that it comes after the columns that are created.
  if (role === 'columns' && isReordered(before, after)) {
    const order = (columns: Map<string, Json>) => () => ({
      path,
      value: [...columns.keys()],
      reorder: true as const,
    });
    slices.push([order(before), order(after)]);
  }
  return gather(slices);
}

function gather(pairs: Pair[]): Pair {
  const [before, after]: [Record<string, Outline>, Record<string, Outline>] = [{}, {}];
  for (const [slot, [old, current]] of pairs.entries()) {
    if (old) before[slot] = old;
    if (current) after[slot] = current;
  }
  return [before, after];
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
