import { stringifyJson } from '../json/text.ts';
import { join, Sql, sql } from './sql.ts';
import { TextArray } from './values/text-array.ts';

type ColumnType =
  'text' | 'uuid' | 'integer' | 'bigint' | 'boolean' | 'timestamptz' | 'json' | 'jsonb' | 'tsvector';

/**
 * Passes a list of objects to SQL as a table with one parameter per column, so that a statement's
 * text and cost of planning do not grow with the list. The table also has `ordinal`, counted from 1.
 * `null` and `undefined` become SQL's NULL. Values are encoded later, so a document must not be changed after.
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
    return sql`${new TextArray(
      rows.map((row) => row[name]),
      encode as (value: unknown) => string,
    )}::text[]`;
  });
  const names = entries.map(([name]) => `"${name}"`).join(', ');
  const casts = entries.map(([name, type]) => `"${name}"::${type}`).join(', ');
  return new Sql(
    [`(SELECT ${casts}, ordinal FROM unnest(`, `) WITH ORDINALITY AS given (${names}, ordinal))`],
    [join(arrays, ', ')],
  );
}
