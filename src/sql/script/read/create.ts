import { type Cursor, phrases } from '../cursor.ts';
import type { Action, ColumnDefinition, Create, Name } from '../statements.ts';
import { isConstraint, primaryKeyIn, readColumn, withDefaultNullability } from './columns.ts';

const TEMPORARY = ['temp', 'temporary', 'volatile'];
const MODIFIERS =
  phrases(`or, replace, alter, refresh, global, local, private, unlogged, transient, external, foreign, secure,
  recursive, materialized, dynamic, iceberg, hybrid, streaming, live, snapshot, force, no, noforce, editionable,
  noneditionable, editioning`);
const QUERY_STARTS = ['select', 'with', 'values', 'table', 'from', '('];
/** What may follow the query of a view or a table. */
const AFTER_QUERY =
  phrases(`with no data, with data, with check option, with cascaded, with local, with no schema binding,
  with read only, distributed by, distributed randomly`);

/** Reads what follows CREATE or ALTER, up to TABLE or VIEW. Undefined if it is about something else. */
export function readObjectKind(sql: Cursor): { isView: boolean; isTemporary: boolean } | undefined {
  let isTemporary = false;
  while (true) {
    // Oracle's global temporary table lasts: only its rows are temporary.
    if (sql.dialect === 'oracle' && sql.eat('global temporary')) continue;
    if (sql.eat(...TEMPORARY)) isTemporary = true;
    else if (sql.eat('algorithm', 'definer', 'sql security'))
      sql.until('view', 'function', 'procedure', 'trigger', 'event');
    else if (!sql.eat(...MODIFIERS)) break;
  }
  if (sql.sees('view log on') || (sql.dialect === 'bigquery' && sql.sees('table function'))) return undefined;
  const kind = sql.eat('table', 'view');
  return kind ? { isView: kind === 'view', isTemporary } : undefined;
}

export function newTable(table: Name, { dialect }: Cursor, isTemporary = false): Create {
  const hasTemporaryName =
    /^[#@]/.test(table.at(-1) ?? '') || ['pg_temp', '_SESSION'].includes(table.at(-2) ?? '');
  return {
    kind: 'create',
    table,
    isView: false,
    isTemporary: isTemporary || (hasTemporaryName && dialect !== 'mysql'),
    ifNotExists: false,
    isBound: false,
    columns: [],
    like: [],
  };
}

export function readCreate(sql: Cursor): Action {
  const kind = readObjectKind(sql);
  if (!kind) return { kind: 'other' };
  const ifNotExists = sql.eat('if not exists') !== undefined;
  const create = { ...newTable(sql.name(), sql, kind.isTemporary), ifNotExists };
  if (sql.eat('partition of')) return { kind: 'partition', table: create.table, of: sql.name() };
  return kind.isView
    ? readView(sql, create)
    : readTable(sql, { ...create, addsToColumns: sql.dialect === 'mysql' });
}

/** SQL Server's `DECLARE @ids TABLE (id int)` makes a temporary table. */
export function readTableVariable(sql: Cursor): Create {
  sql.expect('declare');
  const create = newTable(sql.name(), sql);
  sql.eat('as');
  sql.expect('table');
  return readTable(sql, create);
}

/** Reads what follows a view's name. */
export function readView(sql: Cursor, create: Create): Create {
  const view = readTable(sql, { ...create, isView: true });
  if (!view.query) sql.fail('AS and a query');
  const isBound = ['postgres', 'redshift'].includes(sql.dialect) && !sql.sees('with no schema binding');
  return { ...view, isBound };
}

function readTable(sql: Cursor, create: Create): Create {
  if (sql.eat('on cluster')) sql.skip();
  sql.eat('copy grants');
  if (sql.sees('(') && !sql.sees('( select', '( with', '( (')) readElements(sql.group(), create);
  else if (sql.eat('like', 'clone', 'deep clone', 'shallow clone', 'copy')) create.like.push(sql.name());
  else if (sql.done) sql.fail('a list of columns');

  while (!sql.done && !create.query) {
    if (!sql.sees('( select', '( with'))
      sql.until('as', 'select', 'inherits', 'partitioned by', 'stored as', 'defined as');
    if (sql.eat('inherits'))
      create.like.push(
        ...sql
          .group()
          .list()
          .map((item) => item.name()),
      );
    else if (sql.eat('partitioned by')) create.columns.push(...partitionColumns(sql));
    else if (sql.eat('stored as', 'defined as') || sql.done) continue;
    else if (!sql.eat('as') || sql.sees(...QUERY_STARTS)) create.query = sql.until(...AFTER_QUERY).text;
    else if (sql.dialect === 'clickhouse') create.like.push(sql.name());
    else sql.fail('a query');
  }
  return create;
}

function readElements(list: Cursor, create: Create): void {
  const required = new Set<string>();
  const columns: ColumnDefinition[] = [];
  for (const item of list.list()) {
    if (item.eat('like')) create.like.push(item.name());
    else if (isConstraint(item)) for (const name of primaryKeyIn(item)) required.add(name.toLowerCase());
    else columns.push(withDefaultNullability(readColumn(item).column, item));
  }
  create.columns = columns.map((column) =>
    required.has(column.name.toLowerCase()) ? { ...column, nullable: false } : column,
  );
}

/** In Hive's syntax, `PARTITIONED BY (day date)` adds a column. `(day)` and `(days(ts))` add none. */
function partitionColumns(sql: Cursor): ColumnDefinition[] {
  const items = sql.sees('(') ? sql.group().list() : [];
  const typed = items.filter((item) => /^\p{L}/u.test(item.peek(1)));
  return typed.map((item) => withDefaultNullability(readColumn(item).column, item));
}
