import { isReordered } from '../model/changelog/diff.ts';
import { columnsByName } from '../model/columns.ts';
import { type Content, contentOf, sortOwners } from '../model/content.ts';
import type { Path } from '../model/schemas/version.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import { isObject, type Json, type JsonObject, jsonEqual } from '../platform/json/values.ts';
import { userKey } from '../platform/users.ts';

/** One thing before a write, after it, and now. A side is absent where the thing did not exist. */
export interface Sides<Value> {
  before?: Value;
  after?: Value;
  now?: Value;
}

type Members = Map<string, Json>;

/** The rule of every undo: a thing is put back only while it is as the write left it. */
function verdictOn({ before, after, now }: Sides<Json>): 'leave' | 'put back' | 'conflict' {
  if (jsonEqual(before, after) || jsonEqual(now, before)) return 'leave';
  return jsonEqual(now, after) ? 'put back' : 'conflict';
}

/** `now` without the changes that led from `before` to `after`, and the paths where those were overwritten since. */
export function revertContent({ before, after, now }: Required<Sides<Content>>) {
  const conflicts: Path[] = [];
  const sides = { before: contentOf(before), after: contentOf(after), now: contentOf(now) };
  const content = revert(sides, [], conflicts) as Content;
  return { content: { ...content, owners: sortOwners(content.owners) }, conflicts };
}

/**
 * The same for an edge or a tag, with the steps that some writes made to it, oldest first. Steps that follow on
 * from each other count as one.
 */
export function revertSteps<Value extends Json>(steps: Sides<Value>[], now: Value | undefined) {
  const runs: Sides<Value>[] = [];
  for (const { before, after } of steps) {
    const last = runs.at(-1);
    if (last && jsonEqual(last.after, before)) last.after = after;
    else runs.push({ before, after });
  }
  const conflicts: Path[] = [];
  let value = now;
  for (const run of runs.reverse())
    value = revert({ ...run, now: value }, [], conflicts, true) as Value | undefined;
  return { value, hasConflict: conflicts.length > 0 };
}

function revert(sides: Sides<Json>, path: Path, conflicts: Path[], isEntry = false): Json | undefined {
  const verdict = verdictOn(sides);
  if (verdict !== 'conflict') return verdict === 'leave' ? sides.now : sides.before;

  const isList = Array.isArray(sides.now);
  // An object that the write added can lose the write's keys and keep the rest. A column or an owner is one thing.
  const absent = isEntry ? undefined : isList ? [] : {};
  const [before, after, now] = [
    sides.before === undefined ? absent : sides.before,
    sides.after,
    sides.now,
  ].map((side) => (Array.isArray(side) === isList ? membersOf(side, path) : undefined));
  if (!before || !after || !now) {
    conflicts.push(path);
    return sides.now;
  }

  const members: Members = new Map();
  for (const key of new Set([...now.keys(), ...before.keys(), ...after.keys()])) {
    const member = { before: before.get(key), after: after.get(key), now: now.get(key) };
    const value = revert(member, [...path, key], conflicts, isList);
    if (value !== undefined) members.set(key, value);
  }
  if (!isList) return Object.fromEntries(members);
  const isMovedSince = isReordered(after, now);
  if (isMovedSince && isReordered(before, after) && isReordered(before, now)) conflicts.push(path);
  const order = isMovedSince ? interleave(now, before) : interleave(before, now);
  return order.flatMap((key) => members.get(key) ?? []);
}

/** Columns and owners are matched by key. Any other list is a single value. */
function membersOf(value: Json | undefined, path: Path): Members | undefined {
  if (isObject(value)) return new Map(Object.entries(value));
  if (path.length === 1 && path[0] === 'owners') return indexBy(value as JsonObject[], userKey);
  const isColumns =
    path[0] === 'data' && path.length % 2 === 0 && path.every((key, at) => at % 2 === 0 || key === 'columns');
  return isColumns ? columnsByName(value) : undefined;
}

/** The keys of `main` in their order, with each key that only `other` has after the one that it follows there. */
function interleave(main: Members, other: Members): string[] {
  let shared: string | undefined;
  const extras: [string | undefined, string][] = [];
  for (const key of other.keys()) {
    if (main.has(key)) shared = key;
    else extras.push([shared, key]);
  }
  const following = groupBy(extras, ([key]) => key);
  const after = (key: string | undefined) => following.get(key)?.map(([, extra]) => extra) ?? [];
  return [...after(undefined), ...[...main.keys()].flatMap((key) => [key, ...after(key)])];
}
