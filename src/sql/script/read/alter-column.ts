import { type Cursor, phrases } from '../cursor.ts';
import type { Alteration, ColumnDefinition } from '../statements.ts';
import { readColumn, readColumnName, readType, withDefaultNullability } from './columns.ts';

/** Changes to a column that leave its name, type and nullability alone. */
const HARMLESS =
  phrases(`set default, drop default, set statistics, set storage, set compression, set ( n_distinct, set ( n_distinct_inherited, reset, set options,
  options, add, set generated, set increment, set start, set cache, set minvalue, set maxvalue, set no, set cycle, restart,
  drop identity, drop expression, set expression, comment, unset, set tag, set tags, set masking, set mask, drop mask,
  drop masked, set visible, set invisible, encode, sync identity, remove, drop rowguidcol, drop sparse, drop persisted`);

/** A missing comma must not hide what follows it. */
export function skipAction(sql: Cursor): [] {
  sql.until('drop column', 'rename column', 'alter column', 'rename to');
  sql.expectEnd();
  return [];
}

export function readRename(sql: Cursor): Alteration {
  const toTable = (): Alteration => ({ kind: 'rename', to: ended(sql, sql.name()) });
  if (sql.eat('to', 'as') || (sql.dialect === 'mysql' && !sql.sees('column'))) return toTable();
  sql.eat('column');
  sql.eat('if exists');
  const column = readColumnName(sql);
  sql.expect('to');
  const to = sql.column();
  sql.eat('cascade', 'restrict');
  return ended(sql, { kind: 'rename column', column, to });
}

export function readDrop(sql: Cursor, ifExists: boolean): Alteration {
  const column = readColumnName(sql);
  const cascade = sql.eat('cascade constraints', 'cascade', 'restrict') === 'cascade';
  return ended(sql, { kind: 'drop', column, ifExists, cascade });
}

export function readChange(verb: string, sql: Cursor, ifExists: boolean): Alteration[] {
  const whole = sql.over(sql.rest);
  const name = readColumnName(sql);
  // After MySQL's CHANGE comes the new name, which may be a word such as `comment` or `type`.
  const simple = verb === 'change' && sql.dialect === 'mysql' ? undefined : readSimpleChange(sql);
  if (simple) return simple.map((shape) => ({ kind: 'change', column: { name, ...shape }, ifExists }));

  // What is left is a definition. CHANGE gives the old name before it.
  if (verb === 'change') whole.column();
  const { column, position } = readColumn(whole);
  const isWhole = ['mysql', 'sqlserver'].includes(sql.dialect);
  const renames: Alteration[] =
    column.name === name ? [] : [{ kind: 'rename column', column: name, to: column.name }];
  return [
    ...renames,
    { kind: 'change', column: isWhole ? withDefaultNullability(column, sql) : column, ifExists, position },
  ];
}

/** Empty if the change is harmless, and undefined if a whole definition follows. */
function readSimpleChange(sql: Cursor): Omit<ColumnDefinition, 'name'>[] | undefined {
  if (sql.sees(...HARMLESS, 'first', 'after')) return skipAction(sql);
  if (sql.eat('set not null')) return ended(sql, [{ nullable: false }]);
  if (sql.eat('drop not null')) return ended(sql, [{ nullable: true }]);
  if (sql.eat('type', 'set data type'))
    return [{ type: readType(sql) ?? sql.fail('a type') }, ...skipAction(sql)];
  // SET('a', 'b') is a type in MySQL.
  const isUnknown = sql.done || (sql.sees('set', 'drop') && sql.peek(1) !== '(');
  return isUnknown ? sql.fail('a known change to a column') : undefined;
}

function ended<Value>(sql: Cursor, value: Value): Value {
  sql.expectEnd();
  return value;
}
