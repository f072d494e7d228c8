import { isReordered } from '../model/changelog/diff.ts';
import { type ColumnRename, chainRenames, withColumnsRenamed } from '../model/changelog/renames.ts';
import { columnsByName, flattenColumns } from '../model/columns.ts';
import { type Content, contentOf, sortOwners } from '../model/content.ts';
import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import type { Path } from '../model/schemas/version.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import { isObject, type Json, type JsonObject, jsonEqual } from '../platform/json/values.ts';
import { userKey } from '../platform/users.ts';
import type { Run } from './past.ts';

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
 * The same for runs of versions, oldest first, which may also have renamed the asset and its columns. `renames`
 * are the columns that get their old names back. An asset that the runs created becomes `unmade`.
 */
export function revertRuns(runs: Run[], latest: Identity & Content, unmade: Content) {
  const conflicts: Path[][] = [];
  const undone: Run['renamings'] = [];
  let [name, content] = [identityOf(latest), contentOf(latest)];
  for (const { before, after, renamings } of runs.toReversed()) {
    // Names first, so that what has been written about a renamed column since goes back with it.
    const renames = before ? reversible(chainRenames(renamings), after, content) : [];
    const back = (side: Content) =>
      renames.length > 0 ? { ...side, data: withColumnsRenamed(side.data, renames) } : side;
    undone.push(renames.map(({ from, to }) => ({ kind: 'column_renamed', column: from, to, message: '' })));
    const reverted = revertContent({ before: before ?? unmade, after: back(after), now: back(content) });
    content = reverted.content;
    conflicts.push(reverted.conflicts);

    const verdict = verdictOn({
      before: identityKey(before ?? after),
      after: identityKey(after),
      now: identityKey(name),
    });
    if (verdict === 'put back') name = identityOf(before as Identity);
    if (verdict === 'conflict') conflicts.push([['urn']]);
  }
  return { name, content, renames: chainRenames(undone), conflicts: conflicts.flat() };
}

/**
 * The renames turned round, but for columns that others have dropped since, and those whose old name is taken.
 * A column that the run itself renamed and dropped returns under its old name, so its mappings must too.
 */
function reversible(renames: ColumnRename[], after: Content, now: Content): ColumnRename[] {
  if (renames.length === 0) return renames;
  const [left, columns] = [flattenColumns(after.data), flattenColumns(now.data)];
  const byOldName = new Map(
    renames.flatMap(({ from, to }) => (columns.has(to) || !left.has(to) ? [[from, to]] : [])),
  );
  const leaving = new Set(byOldName.values());
  const staying = [...byOldName.keys()].filter((name) => columns.has(name) && !leaving.has(name));
  for (const name of staying) {
    // The column that wanted this name now stays too.
    const blocked = byOldName.get(name);
    if (blocked !== undefined) staying.push(blocked);
    byOldName.delete(name);
  }
  return [...byOldName].map(([to, from]) => ({ from, to }));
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
