import { isObject, type Json, type JsonObject } from '../platform/json/values.ts';

export type Column = JsonObject & { name: string };

/** A list of columns by name, in order. If names are missing or repeated, it is only a plain array. */
export function columnsByName(list: Json | undefined): Map<string, Column> | undefined {
  if (!Array.isArray(list)) return undefined;
  const columns = new Map<string, Column>();
  for (const entry of list) if (isColumn(entry)) columns.set(entry.name, entry);
  return columns.size === list.length ? columns : undefined;
}

/** Every column in an asset's `data` that has a name, nested ones too, by its dotted name. */
export function flattenColumns(holder: JsonObject, prefix = '', found = new Map<string, Column>()) {
  for (const column of Array.isArray(holder.columns) ? holder.columns : []) {
    if (!isColumn(column)) continue;
    found.set(prefix + column.name, column);
    flattenColumns(column, `${prefix}${column.name}.`, found);
  }
  return found;
}

function isColumn(entry: Json): entry is Column {
  return isObject(entry) && typeof entry.name === 'string' && entry.name !== '';
}

export function typeOf({ data_type, type }: Column): string | undefined {
  return [data_type, type].find((value): value is string => typeof value === 'string' && value !== '');
}

const NULLABILITY = new Map([
  ['true', true],
  ['yes', true],
  ['nullable', true],
  ['false', false],
  ['no', false],
  ['required', false],
]);

export function isNullable(column: Column): boolean | undefined {
  const said = column.is_nullable ?? column.nullable ?? column.mode;
  return typeof said === 'object' ? undefined : NULLABILITY.get(String(said).toLowerCase());
}
