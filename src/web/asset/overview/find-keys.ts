import { isRecord, textsIn } from '../../lib/json.ts';

export interface Key {
  kind: 'primary' | 'unique' | 'foreign';
  columns: string[];
  /** Where in `data` it was found. */
  path: string[];
  /** Of a foreign key: the URN and the columns that it points to. */
  target?: { urn: string; columns: string[] };
}

/** The keys that any source states, such as `postgres.primary_key`. A key that two of them state is here twice. */
export function findKeys(data: Record<string, unknown>): Key[] {
  const keys = Object.entries(data).flatMap(([source, details]): Key[] => {
    if (!isRecord(details)) return [];
    const listed = (field: string): unknown[] => (Array.isArray(details[field]) ? details[field] : []);
    return [
      { kind: 'primary', columns: textsIn(details.primary_key), path: [source, 'primary_key'] },
      ...listed('unique_keys').map(
        (columns): Key => ({ kind: 'unique', columns: textsIn(columns), path: [source, 'unique_keys'] }),
      ),
      ...listed('foreign_keys')
        .filter(isRecord)
        .map(
          ({ columns, references, referenced_columns }): Key => ({
            kind: 'foreign',
            columns: textsIn(columns),
            path: [source, 'foreign_keys'],
            target:
              typeof references === 'string'
                ? { urn: references, columns: textsIn(referenced_columns) }
                : undefined,
          }),
        ),
    ];
  });
  return keys.filter(({ columns }) => columns.length > 0);
}
