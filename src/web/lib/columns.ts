import { isRecord, showValue } from './json.ts';

export interface Column {
  /** Dotted when nested, as tags, lineage and impact name it. */
  name: string;
  /** The names from the outermost column down to this one. */
  trail: string[];
  dataType: string;
  description: string;
  isRequired: boolean;
  /** False in a list with missing or repeated names, which a PATCH replaces whole. */
  isEditable: boolean;
}

/** The columns in an asset's `data`, each followed by those nested in it. */
export function listColumns(holder: Record<string, unknown>, parent?: Column): Column[] {
  const entries: unknown[] = Array.isArray(holder.columns) ? holder.columns : [];
  const named = entries.filter(isRecord).filter(({ name }) => typeof name === 'string' && name !== '');
  const isKeyed = new Set(named.map(({ name }) => name)).size === entries.length;
  return named.flatMap((entry) => {
    const trail = [...(parent?.trail ?? []), String(entry.name)];
    const column = {
      name: trail.join('.'),
      trail,
      dataType: showValue(entry.data_type ?? ''),
      description: showValue(entry.description ?? ''),
      isRequired: entry.is_nullable === false,
      isEditable: isKeyed && (parent?.isEditable ?? true),
    };
    return [column, ...listColumns(entry, column)];
  });
}

export const columnNames = (data: Record<string, unknown>) => [
  ...new Set(listColumns(data).map(({ name }) => name)),
];

/** OpenLineage gives a job one column for each that it writes, named "<output URN>#<column>". */
export const showColumnName = (name: string, assetType: string) =>
  assetType === 'job' ? name.slice(name.lastIndexOf('#') + 1) : name;
