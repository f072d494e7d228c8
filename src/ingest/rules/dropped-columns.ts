import { inLowerCase } from '../../model/column-names.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import type { Content } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import type { Path } from '../../model/schemas/version.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import type { DroppedColumn } from '../../store/assets.ts';
import { isBlank, SHAPE_KEYS } from '../statements/statement.ts';

// Meaning outlives structure: what was written about a column waits for it to come back.

const KEPT_KEYS = ['description', 'tags'];
/** Past this the oldest are forgotten, unless they hold a pin. Their versions still have them. */
const COLUMNS_KEPT = 5000;

const keyOf = (names: string[]) => inLowerCase(names.join('\0'));
export const pathOfColumn = (names: string[]): Path => [
  'data',
  ...names.flatMap((name) => ['columns', name]),
];

/** The columns of `holder`, at any depth, that `other` lacks. */
function* columnsOnlyIn(
  holder: JsonObject,
  other: JsonObject,
  within: string[] = [],
): Generator<{ names: string[]; column: Column }> {
  if (holder.columns === other.columns) return;
  const others = columnsByName(other.columns);
  for (const [name, column] of columnsByName(holder.columns) ?? []) {
    const match = others?.get(name);
    if (!match) yield { names: [...within, name], column };
    if (column.columns) yield* columnsOnlyIn(column, match ?? {}, [...within, name]);
  }
}

/** The column that a pin lies in, and the rest of its path. */
export function splitPin(pin: Path): { names: string[]; path: Path } {
  const names: string[] = [];
  let depth = 1;
  while (pin[0] === 'data' && pin[depth] === 'columns' && depth + 2 < pin.length) {
    names.push(pin[depth + 1] as string);
    depth += 2;
  }
  return { names, path: pin.slice(depth) };
}

export function isStructuralPin(pin: Path): boolean {
  const { names, path } = splitPin(pin);
  return names.length > 0 && SHAPE_KEYS.includes(path[0] as string);
}

/** Adds the columns that this change drops to those that were dropped before. */
export function rememberDropped(
  dropped: DroppedColumn[],
  before: Content,
  pins: Path[],
  after: Content,
  isByHand: boolean,
): DroppedColumn[] {
  const leaving = [...columnsOnlyIn(before.data, after.data)];
  if (leaving.length === 0) return dropped;
  const pinsByColumn = groupBy(pins.filter((pin) => !isStructuralPin(pin)).map(splitPin), ({ names }) =>
    names.join('\0'),
  );
  const reader = pins.length > 0 ? new Editor(before) : undefined;
  const added = leaving.flatMap(({ names, column }) => {
    const pinned = (pinsByColumn.get(names.join('\0')) ?? []).flatMap(({ path }) => {
      const value = reader?.get([...pathOfColumn(names), ...path]);
      return value === undefined ? [] : { path, value, isPinned: true };
    });
    const written = KEPT_KEYS.flatMap((key) => {
      const value = column[key] ?? null;
      const isEmpty = isBlank(value) || jsonEqual(value, []) || pinned.some(({ path }) => path[0] === key);
      return isEmpty ? [] : { path: [key], value, isPinned: false };
    });
    return pinned.length + written.length > 0 ? { names, values: [...pinned, ...written], isByHand } : [];
  });
  const all = [...indexBy([...dropped, ...added], ({ names }) => keyOf(names)).values()];
  return all.filter(
    ({ values }, index) => index >= all.length - COLUMNS_KEPT || values.some(({ isPinned }) => isPinned),
  );
}

/** Whether a remembered value is to replace the one that a returning column has. */
export type ReturnRule = (
  remembered: DroppedColumn['values'][number] & { isByHand: boolean; fullPath: Path },
  present: JsonObject[string] | undefined,
) => boolean;

/** Gives the columns that this change brings back what they had, and lists the pins that return with them. */
export function returnDropped(
  dropped: DroppedColumn[],
  before: Content,
  after: Content,
  returns: ReturnRule,
) {
  const waiting = indexBy(dropped, ({ names }) => keyOf(names));
  const pins: Path[] = [];
  let editor: Editor<Content> | undefined;
  for (const { names } of dropped.length > 0 ? columnsOnlyIn(after.data, before.data) : []) {
    const { values = [], isByHand = false } = waiting.get(keyOf(names)) ?? {};
    waiting.delete(keyOf(names));
    for (const remembered of values) {
      editor ??= new Editor(after);
      const fullPath = [...pathOfColumn(names), ...remembered.path];
      if (!returns({ ...remembered, isByHand, fullPath }, editor.get(fullPath))) continue;
      editor.set(fullPath, remembered.value);
      if (remembered.isPinned) pins.push(fullPath);
    }
  }
  return { content: editor?.result ?? after, pins, dropped: editor ? [...waiting.values()] : dropped };
}
