import { matcherFor } from '../../model/column-names.ts';
import type { Column } from '../../model/columns.ts';
import { foldName, unquote } from '../../model/names/naming.ts';
import { nestColumns } from '../../model/types/nesting.ts';
import { indexBy } from '../../platform/collections.ts';
import { known, objectIn, objectsIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';

export const namesOf = (columns: Column[]) => columns.map(({ name }) => name);

/** A table's columns as catalog.json has them, in order. Empty if it lacks the table. */
export function inspectedColumns(entry: JsonObject | undefined, service: string): Column[] {
  const columns = entriesIn(entry)
    .sort((a, b) => Number(a.index) - Number(b.index))
    .map((column) => ({
      name: foldName(service, String(column.name)),
      ...known({ data_type: textIn(column.type) }),
      description: textIn(column.comment) ?? '',
    }));
  return nestColumns(columns, service);
}

/** The columns in the YAML, spelled as `actual` has them. Of two entries for one, the earlier resource's stands. */
export function documentedColumns(resources: JsonObject[], service: string, actual: Column[] = []): Column[] {
  const match = matcherFor(namesOf(actual));
  const columns = resources
    .toReversed()
    .flatMap(entriesIn)
    .map((column) => {
      const name = foldName(service, unquote(String(column.name)).replace(/^[`[](.+)[`\]]$/, '$1'));
      return {
        name: match(name) ?? name,
        ...known({ data_type: textIn(column.data_type), description: textIn(column.description) }),
        tags: [...new Set([...textsIn(column.tags), ...textsIn(objectIn(column.config).tags)])].sort(),
      };
    });
  return nestColumns([...indexBy(columns, ({ name }) => name).values()], service, actual);
}

/** The columns that a model's SQL produces, in its order and with what the YAML says, then the YAML's others. */
export function declaredColumns(produced: string[], documented: Column[]): Column[] {
  const byName = indexBy(documented, ({ name }) => name);
  const match = matcherFor(byName.keys());
  const columns = produced.map((name) => {
    const spelling = match(name) ?? name;
    const column = { ...byName.get(spelling), name };
    byName.delete(spelling);
    return column;
  });
  return [...columns, ...byName.values()];
}

/** The names that `others` lacks in any letter case. */
export function namesBeyond(names: string[], others: string[]): string[] {
  const present = new Set(others.map((name) => name.toLowerCase()));
  return names.filter((name) => !present.has(name.toLowerCase()));
}

/** `first`, and then the columns that only `second` has. */
export function joinColumns(first: Column[], second: Column[]): Column[] {
  const others = new Set(namesBeyond(namesOf(second), namesOf(first)));
  return [...first, ...second.filter(({ name }) => others.has(name))];
}

export function withoutColumns(columns: Column[], names: string[]): Column[] {
  const staying = new Set(namesBeyond(namesOf(columns), names));
  return columns.filter(({ name }) => staying.has(name));
}

/** The entries of a `columns` map in either file. */
const entriesIn = (holder: JsonObject | undefined) =>
  objectsIn(Object.values(objectIn(holder?.columns))).filter(({ name }) => textIn(name));
