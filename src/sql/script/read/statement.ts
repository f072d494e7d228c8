import { storedName } from '../../dialects.ts';
import { tokensOf } from '../../parser/tokens.ts';
import { Cursor } from '../cursor.ts';
import type { Action, Name } from '../statements.ts';
import { readAlter, renaming } from './alter.ts';
import { readCreate, readObjectKind } from './create.ts';
import { readInsert, readMerge, readSelectInto, readUpdate } from './writes.ts';

const OTHER: Action[] = [{ kind: 'other' }];

/**
 * What one statement does. The parser library refuses much of the DDL in real migrations, or keeps it as
 * text, so DDL is read from its tokens, and only queries go to the parser.
 */
export function readStatement(sql: Cursor): Action[] {
  const ctes = sql.sees('with') ? sql.until('insert', 'update', 'merge', 'select', 'delete').text : '';
  if (sql.sees('select'))
    return sql.sees('select pg_catalog . set_config', 'select set_config')
      ? readSetConfig(sql)
      : readSelectInto(sql, ctes);
  if (sql.eat('insert', 'replace into')) return readInsert(sql, ctes);
  if (sql.eat('update')) return readUpdate(sql, ctes);
  if (sql.eat('merge')) return readMerge(sql, ctes);
  if (sql.eat('create') || sql.sees('replace table')) return [readCreate(sql)];
  if (sql.eat('alter session set current_schema =')) return [{ kind: 'use', schemas: [sql.column()] }];
  if (sql.eat('alter')) return [readAlter(sql)];
  if (sql.eat('drop')) return readDrop(sql);
  if (sql.eat('rename')) return readRename(sql);
  if (sql.eat('exchange tables'))
    return [renaming(sql.name(), { kind: 'swap', other: sql.expect('and') ? sql.name() : [] })];
  if (sql.eat('use')) return readUse(sql);
  if (sql.eat('reset search_path')) return [{ kind: 'use', schemas: [] }];
  if (sql.eat('set')) return readSet(sql);
  sql.eat('exec', 'execute');
  sql.eat('sys .', 'dbo .');
  return sql.eat('sp_rename') ? readSpRename(sql) : OTHER;
}

function readDrop(sql: Cursor): Action[] {
  const level = sql.eat('schema', 'database') as 'schema' | 'database' | undefined;
  if (!level && !readObjectKind(sql)) {
    // These take tables' columns, or views, with them, and the catalog does not know which.
    const hasDependents = sql.sees('type', 'domain', 'owned') && sql.has('cascade');
    return hasDependents || sql.sees('owned')
      ? sql.fail('a DROP that names the tables or columns that go')
      : OTHER;
  }
  const ifExists = sql.eat('if exists') !== undefined;
  const names: Name[] = [];
  do names.push(sql.name());
  while (sql.eat(','));
  if (sql.eat('on cluster')) sql.skip();
  if (sql.eat('with (')) sql.until();
  const cascade = sql.eat('cascade constraints', 'cascade', 'restrict') === 'cascade';
  sql.eat('purge', 'sync', 'no delay', 'force', 'preserve table');
  sql.expectEnd();
  if (!level) return [{ kind: 'drop', tables: names, ifExists, cascade }];
  return names.map((name) => ({ kind: 'container', level, name, cascade }));
}

/** MySQL's `RENAME TABLE a TO b, c TO d`, and Oracle's `RENAME a TO b`. */
function readRename(sql: Cursor): Action[] {
  if (sql.sees('user')) return OTHER;
  sql.eat('table', 'tables');
  return sql.list().map((item) => {
    const table = item.name();
    item.expect('to');
    return renaming(table, { kind: 'rename', to: item.name() });
  });
}

/** SQL Server's `sp_rename 'dbo.orders.total', 'amount', 'COLUMN'`. */
function readSpRename(sql: Cursor): Action[] {
  const order = ['objname', 'newname', 'objtype'];
  const given = new Map(
    sql.list().map((item, at) => {
      const parameter = item.peek(2) === '=' && item.eat('@') ? item.column().toLowerCase() : order[at];
      item.eat('=');
      return [parameter, item.string() ?? (item.sees('@') ? item.fail('a name in quotes') : item.column())];
    }),
  );
  const [old = sql.fail('the old name'), to = sql.fail('the new name'), type] = order.map((one) =>
    given.get(one),
  );
  if (type && !/^(?:column|object)$/i.test(type)) return OTHER;
  const name = cursorOver(old, sql).name();
  // Without a type, three parts are more often a schema, a table and a column than a table in another database.
  if (type ? /^object$/i.test(type) : name.length < 3) return [renaming(name, { kind: 'rename', to: [to] })];
  return [renaming(name.slice(0, -1), { kind: 'rename column', column: name.at(-1) as string, to })];
}

const cursorOver = (text: string, { dialect }: Cursor) =>
  new Cursor([...tokensOf(text, dialect)], text, dialect);

const USE_MEANS_SCHEMA = ['mysql', 'clickhouse', 'spark', 'databricks', 'trino', 'athena'];

function readUse(sql: Cursor): Action[] {
  const word =
    sql.peek(1) === '.' || sql.rest.length < 2
      ? undefined
      : sql.eat('database', 'catalog', 'schema', 'namespace', 'role', 'warehouse', 'secondary');
  if (word && ['role', 'warehouse', 'secondary'].includes(word)) return OTHER;
  const [first = '', second] = sql.name();
  if (second) return [{ kind: 'use', database: first, schemas: [second] }];
  const isSchema = word === 'schema' || (word !== 'catalog' && USE_MEANS_SCHEMA.includes(sql.dialect));
  return [isSchema ? { kind: 'use', schemas: [first] } : { kind: 'use', database: first }];
}

function readSet(sql: Cursor): Action[] {
  sql.eat('session', 'local');
  if (!sql.eat('search_path', 'schema', '@ @ dataset_id')) return OTHER;
  sql.eat('to', '=');
  return [searchPath(sql)];
}

/** pg_dump's `SELECT pg_catalog.set_config('search_path', '', false)`. */
function readSetConfig(sql: Cursor): Action[] {
  sql.until('(');
  const [setting, value] = sql
    .group()
    .list()
    .map((item) => item.string());
  return setting === 'search_path' && value !== undefined ? [searchPath(cursorOver(value, sql))] : OTHER;
}

function searchPath(sql: Cursor): Action {
  const items = sql.sees('default') ? [] : sql.list();
  const names = items.map((item) => {
    const name = item.string();
    return name === undefined ? item.column() : storedName({ name, quoted: true }, sql.dialect);
  });
  return {
    kind: 'use',
    schemas: names.filter((name) => !['', '$user', 'pg_catalog', 'pg_temp'].includes(name)),
  };
}
