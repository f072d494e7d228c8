// INSERT, UPDATE and MERGE, each put as the queries that would give its values and choose its rows.
import type { Cursor } from '../cursor.ts';
import type { Action, Feed, Name } from '../statements.ts';
import { newTable } from './create.ts';

const QUERY_STARTS = ['select', 'with', '( select', '( with', '( (', 'table', 'from'];
const AFTER_INSERT = ['on conflict', 'on duplicate key', 'returning', 'option (', 'log errors'];
const AFTER_WHERE = ['returning', 'order by', 'limit', 'option ('];
const NOT_ALIASES = [
  'on',
  'using',
  'set',
  'with',
  'inner',
  'left',
  'right',
  'full',
  'cross',
  'join',
  'natural',
  ',',
];

/** Parts of a query go on lines of their own, so that a comment at the end of one cannot swallow the next. */
const query = (...parts: (string | false)[]) => parts.filter(Boolean).join('\n');
const columnsIn = (list: Cursor) => list.list().map((item) => item.name().at(-1) as string);

/** `ctes` is the WITH clause before the statement, or empty. */
export function readInsert(sql: Cursor, ctes: string): Action[] {
  while (
    sql.eat(
      'ignore',
      'low_priority',
      'high_priority',
      'delayed',
      'or replace',
      'or ignore',
      'overwrite',
      'into',
      'table',
    )
  );
  if (sql.sees('all into', 'all when', 'first when')) sql.fail('one table to insert into');
  const table = sql.name();
  let into: Feed['into'] = 'position';
  while (!sql.done && !sql.sees('values', 'value', 'default values', 'set', 'format')) {
    if (sql.sees('with (') && sql.eat('with')) sql.group();
    else if (sql.sees(...QUERY_STARTS)) {
      const body = sql.until(...AFTER_INSERT).text;
      const text =
        ctes && /^with\b/i.test(body) ? query(ctes, 'select * from (', body, ') q') : query(ctes, body);
      return [{ kind: 'write', table, feeds: [{ query: text, into }] }];
    } else if (sql.eat('partition')) sql.group();
    else if (sql.eat('by name')) into = 'name';
    else if (sql.eat('output')) sql.until('select', 'values');
    else if (sql.sees('(')) into = columnsIn(sql.group());
    else sql.skip();
  }
  return [{ kind: 'other' }];
}

/** `SELECT … INTO t FROM …` makes a table in PostgreSQL and SQL Server. Elsewhere it sets variables. */
export function readSelectInto(sql: Cursor, ctes: string): Action[] {
  const head = sql.until('into').text;
  if (!sql.eat('into') || !['postgres', 'redshift', 'sqlserver'].includes(sql.dialect))
    return [{ kind: 'other' }];
  const isTemporary = sql.eat('temp', 'temporary') !== undefined;
  while (sql.eat('unlogged', 'table'));
  const create = newTable(sql.name(), sql, isTemporary);
  return [{ ...create, query: query(ctes, head, sql.text) }];
}

interface Assignment {
  qualifier?: string;
  column: string;
  value: string;
}

function readAssignments(sql: Cursor): Assignment[] {
  return sql.list().flatMap((item): Assignment[] => {
    if (!item.sees('(')) {
      const [column = '', qualifier] = item.name().reverse();
      item.until('=');
      item.expect('=');
      return [{ qualifier, column, value: item.sees('default') ? 'null' : item.text }];
    }
    const columns = columnsIn(item.group());
    item.expect('=');
    item.eat('row');
    if (!item.sees('( select')) {
      const values = item.group().list();
      return columns.map((column, at) => ({ column, value: values[at]?.text ?? 'null' }));
    }
    const subquery = item.group();
    subquery.skip();
    const values = subquery.until('from').list();
    const valueAt = (at: number) =>
      query('(select', (values[at] ?? values[0])?.text ?? 'null', subquery.text, ')');
    return columns.map((column, at) => ({ column, value: valueAt(at) }));
  });
}

const feedOf = (assignments: Assignment[], ctes: string, rest: string): Feed => ({
  query: query(ctes, 'select', assignments.map(({ value }) => value).join('\n,'), rest),
  into: assignments.map(({ column }) => column),
});

export function readUpdate(sql: Cursor, ctes: string): Action[] {
  if (sql.eat('top')) sql.group();
  while (sql.eat('only', 'ignore', 'low_priority'));
  const target = sql.until('set');
  if (!sql.eat('set')) return [{ kind: 'other' }];
  const assignments = readAssignments(sql.until('from', 'where', 'output', ...AFTER_WHERE));
  if (sql.eat('output')) sql.until('from', 'where');
  const from = sql.eat('from') ? sql.until('where', ...AFTER_WHERE) : undefined;
  const where = sql.until(...AFTER_WHERE).text;

  const [targetText, fromText] = [target.text, from?.text];
  const written = target.over(target.rest).name();
  const [joined, sources] = [tablesIn(target), from ? tablesIn(from) : new Map<string, Name>()];
  // SQL Server and Redshift may name the target again in FROM, and then may call it by its alias.
  const again = ['sqlserver', 'redshift'].includes(sql.dialect) ? sources.get(key(written)) : undefined;
  const rest = query('from', again ? false : targetText, !again && !!from && ',', fromText ?? false, where);
  if (
    !/\b(?:select|join)\b/i.test(rest + assignments.map(({ value }) => value)) &&
    !from &&
    joined.size < 3 &&
    !target.has(',')
  )
    return [{ kind: 'other' }];
  const tableOf = ({ qualifier = '' }: Assignment) => joined.get(qualifier.toLowerCase()) ?? written;
  const tables = new Map(assignments.map((one) => [tableOf(one).join('.'), tableOf(one)]));
  return [...tables].map(([id, table]) => {
    const own = assignments.filter((one) => tableOf(one).join('.') === id);
    return { kind: 'write', table: again ?? table, feeds: [feedOf(own, ctes, rest)] };
  });
}

const key = (name: Name) => (name.at(-1) ?? '').toLowerCase();

/** The tables of a FROM clause, by their own names and by their aliases. */
function tablesIn(from: Cursor): Map<string, Name> {
  const sql = from.over(from.rest);
  const tables = new Map<string, Name>();
  do {
    if (!sql.sees('(')) {
      const name = sql.name();
      if (!tables.has(key(name))) tables.set(key(name), name);
      sql.eat('as');
      if (!sql.done && !sql.sees(...NOT_ALIASES, '(', '*')) tables.set(key([sql.column()]), name);
    }
    sql.until('join', ',');
  } while (sql.eat('join', ','));
  return tables;
}

export function readMerge(sql: Cursor, ctes: string): Action[] {
  sql.eat('with schema evolution');
  sql.eat('into');
  const target = sql.until('using');
  const targetText = target.text;
  sql.expect('using');
  const source = sql.until('on').text;
  const joined = query('from', targetText, 'join', source, sql.until('when').text);
  const feeds: Feed[] = [];
  const chooseRows = (where: string) =>
    feeds.push({ query: query(ctes, 'select 1', joined, where), into: [] });
  chooseRows('');
  while (sql.eat('when')) {
    const condition = sql.until('then');
    condition.until('and');
    if (condition.eat('and')) chooseRows(query('where', condition.text));
    sql.expect('then');
    const action = sql.until('when', 'output', ...AFTER_WHERE);
    // A new row has no match, so a bare column in its values is the source's.
    const fromSource = (values: string) => query(ctes, 'select', values, 'from', source);
    if (action.eat('update set *', 'insert *', 'update all by name', 'insert all by name', 'insert by name'))
      feeds.push({ query: fromSource('*'), into: 'name' });
    else if (action.eat('update set'))
      feeds.push(feedOf(readAssignments(action.until('where', 'delete')), ctes, joined));
    else if (action.eat('insert')) {
      const into = action.sees('(') ? columnsIn(action.group()) : 'position';
      action.eat('overriding system value', 'overriding user value');
      if (action.eat('row')) feeds.push({ query: fromSource('*'), into });
      else if (action.eat('values')) feeds.push({ query: fromSource(action.group().text), into });
    }
    // Oracle puts conditions after the action.
    while (action.eat('where', 'delete where')) chooseRows(query('where', action.until('delete').text));
  }
  return [{ kind: 'write', table: target.name(), feeds }];
}
