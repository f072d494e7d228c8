import { columnsByName } from '../../model/columns.ts';
import { type Content, contentOf, sortOwners } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import type { Path } from '../../model/schemas/version.ts';
import { compareText, indexBy } from '../../platform/collections.ts';
import { isObject, type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import { type User, userKey } from '../../platform/users.ts';
import type { Patch } from '../change.ts';

const pathKey = (path: Path) => path.join('\0');

/** Pins are single values, so that a pinned label or column description leaves the others free. */
export function addPins(pins: Path[], patch: Patch, owners: User[]): Path[] {
  const set = [
    ...(['name', 'description', 'url'] as const).flatMap((field) =>
      patch[field] === undefined ? [] : [[field]],
    ),
    ...valuePaths(patch.data ?? {}, ['data'], true),
    ...Object.keys(patch.labels ?? {}).map((key) => ['labels', key]),
    ...owners.map((owner) => ['owners', userKey(owner)]),
  ];
  return sortPins([...pins, ...set]);
}

/** Each once, in a fixed order. */
export function sortPins(pins: Path[]): Path[] {
  return [...indexBy(pins, pathKey).values()].sort((a, b) => compareText(pathKey(a), pathKey(b)));
}

function* valuePaths(object: JsonObject, path: Path, holdsColumns: boolean): Generator<Path> {
  for (const [key, value] of Object.entries(object)) {
    const columns = holdsColumns && key === 'columns' ? columnsByName(value) : undefined;
    if (columns) {
      for (const [name, { name: _, ...column }] of columns)
        yield* valuePaths(column, [...path, key, name], true);
    } else if (isObject(value)) yield* valuePaths(value, [...path, key], false);
    else yield [...path, key];
  }
}

/** A path releases every pin at or under it. */
export function releasePins(pins: Path[], paths: Path[]): Path[] {
  if (paths.length === 0) return pins;
  const released = new Set(paths.map(pathKey));
  return pins.filter((pin) => !pin.some((_, depth) => released.has(pathKey(pin.slice(0, depth + 1)))));
}

/** Puts back the pinned values that a write would change, and lists them. */
export function keepPinned(
  before: Content,
  after: Content,
  pins: Path[],
): { content: Content; kept: Path[] } {
  if (pins.length === 0) return { content: after, kept: [] };
  const [old, editor] = [new Editor(before), new Editor(after)];
  const kept = pins.filter((pin) => {
    const value = old.get(pin);
    if (value === undefined || jsonEqual(value, editor.get(pin)) || isInDroppedColumn(pin, old, editor))
      return false;
    editor.set(pin, value);
    return true;
  });
  return { content: { ...editor.result, owners: sortOwners(editor.result.owners) }, kept };
}

function isInDroppedColumn(pin: Path, before: Editor<Content>, after: Editor<Content>): boolean {
  return pin.some((_, depth) => {
    const [list, column] = [pin.slice(0, depth), pin.slice(0, depth + 1)];
    if (pin[0] !== 'data' || !Array.isArray(before.get(list))) return false;
    return !Array.isArray(after.get(list)) || after.get(column) === undefined;
  });
}

/** A pin goes when its value does. */
export function livePins(content: Content, pins: Path[]): Path[] {
  if (pins.length === 0) return pins;
  const reader = new Editor(content);
  return pins.filter((pin) => reader.get(pin) !== undefined);
}

export function untouchedPins(before: Content, after: Content, pins: Path[]): Path[] {
  const [old, current] = [new Editor(contentOf(before)), new Editor(contentOf(after))];
  return pins.filter((pin) => jsonEqual(old.get(pin), current.get(pin)));
}
