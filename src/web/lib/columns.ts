import { isRecord, showValue, textsIn } from './json.ts';

export interface Column {
  /** Dotted when nested, as tags, lineage and impact name it. */
  name: string;
  /** The names from the outermost column down to this one. */
  trail: string[];
  dataType: string;
  description: string;
  /** Undefined where no source has said. */
  isNullable: boolean | undefined;
  /** Plain words that a source such as dbt put on it. */
  keywords: string[];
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
      dataType: showValue(entry.data_type ?? entry.type ?? ''),
      description: showValue(entry.description ?? ''),
      isNullable: typeof entry.is_nullable === 'boolean' ? entry.is_nullable : undefined,
      keywords: [...textsIn(entry.tags), ...textsIn(entry.labels)],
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

/** As impact compares columns: in any letter case, and a column overlaps those nested in it. */
export function overlaps(one: string, other: string): boolean {
  const [a, b] = [`${one.toLowerCase()}.`, `${other.toLowerCase()}.`];
  return a.startsWith(b) || b.startsWith(a);
}

/** `Address.city` is in `address`. Two columns that overlap have this in common. */
export const outermost = (name: string) => name.toLowerCase().split('.', 1)[0] ?? '';
