import { stringifyJson } from '../json/text.ts';
import { join, Sql, sql } from './sql.ts';

type ColumnType =
  'text' | 'uuid' | 'integer' | 'bigint' | 'boolean' | 'timestamptz' | 'json' | 'jsonb' | 'tsvector';

/**
 * Passes a list of objects to SQL as a table with one parameter per column, so that a statement's
 * text and cost of planning do not grow with the list. The table also has `ordinal`, counted from 1.
 * `null` and `undefined` become SQL's NULL.
 *
 *     sql`INSERT INTO t SELECT id, data FROM ${rowsOf(items, { id: 'uuid', data: 'jsonb' })} AS item`
 */
export function rowsOf<Row extends object>(
  rows: readonly Row[],
  columns: { [Name in keyof Row]?: ColumnType },
): Sql {
  const entries = Object.entries(columns) as [keyof Row & string, ColumnType][];
  const arrays = entries.map(([name, type]) => {
    const encode = type === 'json' || type === 'jsonb' ? stringifyJson : String;
    return sql`${textArray(rows.map((row) => (row[name] == null ? null : encode(row[name]))))}::text[]`;
  });
  const names = entries.map(([name]) => `"${name}"`).join(', ');
  const casts = entries.map(([name, type]) => `"${name}"::${type}`).join(', ');
  return new Sql(
    [`(SELECT ${casts}, ordinal FROM unnest(`, `) WITH ORDINALITY AS given (${names}, ordinal))`],
    [join(arrays, ', ')],
  );
}

const TEXT_OID = 25;

/** PostgreSQL's binary form of `text[]`. The text form would escape every quote of every document. */
function textArray(items: (string | null)[]): Buffer {
  const header = [1, 0, TEXT_OID, items.length, 1]; // dimensions, flags, type, length, lower bound
  const size = items.reduce((sum, item) => sum + 4 + (item ? Buffer.byteLength(item) : 0), header.length * 4);
  const buffer = Buffer.allocUnsafe(size);
  let offset = 0;
  for (const word of header) offset = buffer.writeInt32BE(word, offset);
  for (const item of items) {
    const length = item ? buffer.write(item, offset + 4) : 0;
    offset = buffer.writeInt32BE(item === null ? -1 : length, offset) + length;
  }
  return buffer;
}
