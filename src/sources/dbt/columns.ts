import type { Column } from '../../model/columns.ts';
import { foldName, unquote } from '../../model/names/naming.ts';
import { indexBy } from '../../platform/collections.ts';
import { known, objectIn, objectsIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';

export interface Columns {
  list: Column[];
  /** Whether the catalog has the table. A manifest lists only the columns that someone documented. */
  isComplete: boolean;
  /** Documented, and not in the catalog. */
  unconfirmed: string[];
}

/**
 * What the manifest says stands over what the catalog says, and a documented column is kept even if the
 * catalog lacks it. Otherwise imports with and without a catalog would undo each other.
 */
export function columnsOf(service: string, documented: JsonObject[], actual: JsonObject[]): Columns {
  const fromManifest = indexBy(
    documented.flatMap((column) => documentedColumn(service, column) ?? []),
    ({ name }) => name,
  );
  const ignoringCase = indexBy(fromManifest.values(), ({ name }) => name.toLowerCase());
  const fromCatalog = actual
    .toSorted((a, b) => Number(a.index) - Number(b.index))
    .flatMap((column) => actualColumn(service, column) ?? []);

  const unmatched = new Set(fromManifest.values());
  const confirmed = fromCatalog.map((column) => {
    const match = fromManifest.get(column.name) ?? ignoringCase.get(column.name.toLowerCase());
    if (match) unmatched.delete(match);
    return { ...column, ...match, name: column.name };
  });
  const isComplete = confirmed.length > 0;
  const list = [...indexBy([...confirmed, ...unmatched], ({ name }) => name).values()];
  return {
    list: service === 'bigquery' ? nest(list) : list,
    isComplete,
    unconfirmed: isComplete ? [...unmatched].map(({ name }) => name) : [],
  };
}

/** The entries of a `columns` map in either file. */
export const columnEntries = (holder: JsonObject | undefined) =>
  objectsIn(Object.values(objectIn(holder?.columns)));

function documentedColumn(service: string, column: JsonObject): Column | undefined {
  const name = textIn(column.name);
  if (!name) return undefined;
  const tags = [...new Set([...textsIn(column.tags), ...textsIn(objectIn(column.config).tags)])].sort();
  return {
    name: foldName(service, unquote(name).replace(/^`(.+)`$/, '$1')),
    ...known({
      data_type: textIn(column.data_type),
      description: textIn(column.description),
    }),
    tags,
  };
}

function actualColumn(service: string, column: JsonObject): Column | undefined {
  const name = textIn(column.name);
  if (!name) return undefined;
  return {
    name: foldName(service, name),
    ...known({ data_type: textIn(column.type) }),
    description: textIn(column.comment) ?? '',
  };
}

/** dbt lists the fields of a BigQuery record beside it, as address.city. Other sources nest them. */
function nest(flat: Column[]): Column[] {
  const top: Column[] = [];
  const byPath = new Map<string, Column>();
  const place = (path: string): Column => {
    const placed = byPath.get(path);
    if (placed) return placed;
    const dot = path.lastIndexOf('.');
    const column = { name: path.slice(dot + 1) };
    byPath.set(path, column);
    if (dot < 0) top.push(column);
    else {
      const parent = place(path.slice(0, dot));
      parent.columns = [...objectsIn(parent.columns), column];
    }
    return column;
  };
  for (const { name, ...details } of flat) Object.assign(place(name), details);
  return top;
}
