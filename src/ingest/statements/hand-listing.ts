import { isReordered } from '../../model/changelog/diff.ts';
import { inLowerCase, pairNames, twinsIn } from '../../model/column-names.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import { indexBy } from '../../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import { forgetOldest, isListed } from './listing.ts';
import { type ListedColumn, type Listing, NEVER, SHAPE_KEYS, type Stamp } from './statement.ts';

const NO_COLUMNS = new Map<string, Column>();

/**
 * Records how the asset's columns differ from those that its statements give, or returns `old` if they do not.
 * With `statesAll`, a request listed every column, and so speaks for those that it did not change too.
 */
export function editListing(
  old: Listing | undefined,
  derivedHolder: JsonObject,
  actualHolder: JsonObject,
  at: Stamp,
  statesAll: boolean,
): Listing | undefined {
  const [derivedList, actualList] = [
    columnsByName(derivedHolder.columns),
    columnsByName(actualHolder.columns),
  ];
  const [derived, actual] = [derivedList ?? NO_COLUMNS, actualList ?? NO_COLUMNS];
  const known = indexBy(old?.columns ?? [], ({ name }) => name);
  const pairs = pairNames([...actual.keys(), ...derived.keys()], known.keys());
  const twins = twinsIn([[...actual.keys()]]);
  const columns = new Map<string, ListedColumn>();
  let hasNews = actualList !== undefined && !derivedList;

  for (const [index, name] of [...new Set([...actual.keys(), ...derived.keys()])].entries()) {
    const [column, expected] = [actual.get(name), derived.get(name)];
    const before = known.get(pairs.get(name) ?? '');
    known.delete(before?.name ?? '');
    const fresh: ListedColumn = { name, firstAt: at, firstIndex: index, lastAt: at, shape: {} };
    let after: ListedColumn | undefined = { ...fresh, goneAt: at };
    if (column) {
      const base = expected && before && isListed(before) && before.firstAt !== NEVER ? before : fresh;
      const shape = editShape(base.shape, expected, column, at, statesAll);
      const nested = editListing(base.nested, expected ?? {}, column, at, statesAll);
      const isNamed = statesAll || !expected || twins.has(inLowerCase(name));
      const isEdited = shape !== base.shape || nested !== base.nested;
      after = isEdited || (isNamed && base === fresh) ? { ...base, name, shape, nested } : before;
    }
    hasNews ||= after !== before;
    if (after) columns.set(name, after);
  }

  const isMoved = isReordered(derived, actual);
  if (!hasNews && !isMoved) return old;
  // A new order can only be recorded by listing every column.
  const ordered = isMoved ? listEvery(actual, columns, at) : [...columns.values()];
  return {
    changedAt: at,
    completeAt: at,
    reorderedAt: isMoved ? at : old?.reorderedAt,
    columns: forgetOldest([...ordered, ...known.values()]),
  };
}

/** Columns that are listed only for their place are dated before everything, so that they keep nothing alive. */
function listEvery(
  actual: Map<string, Column>,
  columns: Map<string, ListedColumn>,
  at: Stamp,
): ListedColumn[] {
  return [...new Set([...actual.keys(), ...columns.keys()])].map((name, firstIndex) => {
    const column = columns.get(name);
    const isKept = column && (isListed(column) || !actual.has(name));
    return isKept ? column : { name, firstAt: NEVER, firstIndex, lastAt: at, shape: {} };
  });
}

function editShape(
  old: ListedColumn['shape'],
  expected: Column | undefined,
  column: Column,
  at: Stamp,
  statesAll: boolean,
): ListedColumn['shape'] {
  const changed = SHAPE_KEYS.filter(
    (key) =>
      !jsonEqual(column[key], expected?.[key]) ||
      (statesAll && column[key] !== undefined && !jsonEqual(column[key], old[key]?.value)),
  );
  if (changed.length === 0) return old;
  return { ...old, ...Object.fromEntries(changed.map((key) => [key, { since: at, value: column[key] }])) };
}
