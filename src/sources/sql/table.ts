import { type Column, flattenColumns } from '../../model/columns.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import type { BreakingChange } from '../../model/schemas/version.ts';
import { objectsIn, textIn } from '../../platform/json/loose.ts';
import type { Dialect } from '../../sql/dialects.ts';
import type { Reads } from '../../sql/script/flow.ts';
import type { ColumnDefinition, Name } from '../../sql/script/statements.ts';
import type { Table } from '../../sql/types.ts';
import type { StoredTable } from './catalog.ts';

export interface ScriptColumn extends ColumnDefinition {
  /** The catalog's column that this one continues. */
  stored?: Column;
}

/** A table or a view, as the statements so far have left it. */
export interface ScriptTable {
  /** The same for every spelling of its name. */
  key: string;
  dataset: Dataset;
  /** The catalog's asset that it continues, perhaps under another name. */
  stored?: StoredTable;
  columns: ScriptColumn[];
  isComplete: boolean;
  /** What these scripts fill it from, by key. */
  reads: Reads;
  /** Set if these scripts create it. */
  made?: { isView: boolean; isBound: boolean; isTemporary: boolean };
  /** The statement to name in a report. Absent if the scripts only read it. */
  place?: string;
  /** Changes to columns that the catalog has not heard of, and that a reader may use all the same. */
  unlisted: BreakingChange[];
}

export const DELETED: BreakingChange = {
  kind: 'asset_deleted',
  column: '',
  message: 'the asset was deleted',
};

export function fromCatalog(stored: StoredTable): ScriptTable {
  const columns = objectsIn(stored.data.columns).flatMap((column): ScriptColumn[] => {
    const name = textIn(column.name);
    const nullable = typeof column.is_nullable === 'boolean' ? column.is_nullable : undefined;
    return name ? [{ name, type: textIn(column.data_type), nullable, stored: column as Column }] : [];
  });
  const { urn, type, service, name, isComplete } = stored;
  const dataset = { urn, type, service, name };
  return { key: nameKey(dataset), dataset, stored, columns, isComplete, reads: new Map(), unlisted: [] };
}

/** A table that neither the catalog nor the scripts describe. */
export function unknownTable(dataset: Dataset, key = nameKey(dataset)): ScriptTable {
  return { key, dataset, columns: [], isComplete: false, reads: new Map(), unlisted: [] };
}

/** The table as the query resolver takes it. */
export function forResolver({ key, columns, isComplete }: ScriptTable): Table {
  const nested = ({ name, stored }: ScriptColumn) =>
    stored ? [...flattenColumns(stored, `${name}.`).keys()] : [];
  return {
    id: key,
    columns: columns.flatMap((column) => [column.name, ...nested(column)]),
    complete: isComplete,
  };
}

const CASE_SENSITIVE: Dialect[] = ['postgres', 'clickhouse'];

/** An exact match is preferred. In PostgreSQL `"Id"` and `id` are two columns, unless the catalog only guessed. */
export function columnNamed(table: ScriptTable, name: string, dialect: Dialect): ScriptColumn | undefined {
  const exact = table.columns.find((column) => column.name === name);
  if (exact || (table.isComplete && CASE_SENSITIVE.includes(dialect))) return exact;
  return table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

/** Whether a mapping's column is this one, or is nested in it. */
export function isWithin(path: string, column: string): boolean {
  return `${path}.`.toLowerCase().startsWith(`${column}.`.toLowerCase());
}

export const renamedPath = (path: string, from: string, to: string) =>
  isWithin(path, from) ? to + path.slice(from.length) : path;

export const showName = (name: Name) => name.join('.');
