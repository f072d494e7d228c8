import type { Cursor } from '../cursor.ts';
import type { Action, Alteration, Name } from '../statements.ts';
import {
  isConstraint,
  primaryKeyIn,
  readColumn,
  readColumnName,
  readType,
  withDefaultNullability,
} from './columns.ts';
import { newTable, readObjectKind, readView } from './create.ts';

const phrases = (text: string) => text.split(/,\s+/);

/** What ADD, DROP and their like may act on, besides columns and constraints. */
const OTHER_PARTS =
  phrases(`partition, subpartition, if exists partition, if not exists partition, row access policy,
  all row access, row filter, search optimization, clustering key, system versioning, data metric, unused columns,
  detached, order by, sample by, distkey, diststyle, sortkey, compound sortkey, encode auto, default charset`);
/** Changes to a column that leave its name, type and nullability alone. */
const HARMLESS =
  phrases(`set default, drop default, set statistics, set storage, set compression, set (, reset, set options,
  options, add, set generated, set increment, set start, set cache, set minvalue, set maxvalue, set no, set cycle, restart,
  drop identity, drop expression, set expression, comment, unset, set tag, set tags, set masking, set mask, drop mask,
  drop masked, set visible, set invisible, encode, sync identity, remove, drop rowguidcol, drop sparse, drop persisted`);
/** How an action that changes no column may begin. Any other beginning is not understood, and is reported. */
const OTHER_ACTIONS =
  phrases(`owner, set, unset, reset, enable, disable, force, no, validate, cluster, replica, attach, detach,
  inherit, of, not, options, comment, engine, auto_increment, algorithm, lock, convert, default, character, charset, collate,
  row_format, key_block_size, order, partition, remove, reorganize, coalesce, truncate, exchange, analyze, optimize, rebuild,
  repair, discard, import, with, check, nocheck, switch, move, shrink, compile, parallel, noparallel, logging, nologging,
  compress, nocompress, split, merge, read, refresh, resume, suspend, recluster, recover, execute, update, delete,
  materialize, clear, freeze, append, depends, tablespace, stats_persistent`);
const VERBS = ['add', 'drop', 'alter', 'modify', 'change', 'rename', 'swap'];

export function readAlter(sql: Cursor): Action {
  const level = sql.eat('schema', 'database');
  if (level) return readAlterContainer(sql, level as 'schema' | 'database');
  const kind = readObjectKind(sql);
  if (!kind || sql.sees('all in')) return { kind: 'other' };
  const ifExists = sql.eat('if exists') !== undefined;
  sql.eat('only');
  const table = sql.name();
  sql.eat('*');
  if (sql.eat('on cluster')) sql.skip();
  if (kind.isView && sql.has('as')) return readView(sql, newTable(table, sql));
  if (sql.eat('attach partition') && sql.dialect === 'postgres')
    return { kind: 'partition', table: sql.name(), of: table };
  if (sql.eat('modify query')) return { ...newTable(table, sql), isView: true, query: sql.text };
  if (sql.done) sql.fail('what to change');
  sql.eat('with check', 'with nocheck');

  // One verb may serve several columns, as in DROP COLUMN a, b.
  let verb: string | undefined;
  const repeatsVerbs = ['postgres', 'mysql', 'clickhouse'].includes(sql.dialect);
  const actions = sql.dialect === 'clickhouse' ? sql.until('settings') : sql;
  const alterations = actions.list().flatMap((item) => {
    if (item.sees('set schema', 'set unused', 'replace columns')) return readOddAction(item);
    const given = item.eat(...VERBS);
    if (!given && (repeatsVerbs || !verb))
      return item.sees(...OTHER_ACTIONS) ? skipAction(item) : item.fail('a known action');
    verb = given ?? verb;
    // In SQL Server, a DROP that does not say COLUMN is of a constraint.
    const saysNoColumn = given === 'drop' && sql.dialect === 'sqlserver' && !item.sees('column');
    if (verb === 'drop' && (saysNoColumn || isConstraint(item))) verb = 'drop constraint';
    else if (verb === 'drop constraint' && item.sees('column')) verb = 'drop';
    return readAction(verb as string, item);
  });
  return alterations.length > 0 ? { kind: 'alter', table, ifExists, alterations } : { kind: 'other' };
}

function readAlterContainer(sql: Cursor, level: 'schema' | 'database'): Action {
  if (!sql.has('rename to', 'transfer', 'swap with', 'modify name')) return { kind: 'other' };
  sql.eat('if exists');
  const name = sql.name();
  if (sql.eat('transfer')) {
    sql.eat('object : :');
    return {
      kind: 'alter',
      table: sql.name(),
      ifExists: true,
      alterations: [{ kind: 'move', schema: name }],
    };
  }
  sql.expect('rename to', 'modify name =');
  return { kind: 'container', level, name, to: sql.name(), cascade: true };
}

/** A missing comma must not hide what follows it. */
function skipAction(sql: Cursor): [] {
  sql.until('drop column', 'rename column', 'alter column', 'rename to');
  sql.expectEnd();
  return [];
}

function readOddAction(sql: Cursor): Alteration[] {
  if (sql.eat('set schema')) return [{ kind: 'move', schema: sql.name() }];
  return sql.eat('set unused') ? readAction('drop', sql) : sql.fail('ADD, DROP or RENAME for each column');
}

function readAction(verb: string, sql: Cursor): Alteration[] {
  if (verb === 'drop constraint' || sql.sees(...OTHER_PARTS)) return skipAction(sql);
  if (isConstraint(sql)) {
    const required = verb === 'add' ? primaryKeyIn(sql.over(sql.rest)) : [];
    skipAction(sql);
    return required.map((name) => ({ kind: 'change', column: { name, nullable: false }, ifExists: true }));
  }
  if (verb === 'swap') return [{ kind: 'swap', other: sql.expect('with') ? sql.name() : [] }];
  if (verb === 'rename') return [readRename(sql)];
  const isColumn = sql.eat('column', 'columns') !== undefined;
  if (!isColumn && sql.dialect === 'clickhouse') return skipAction(sql);
  const isOptional = sql.eat('if not exists', 'if exists') !== undefined;
  const isList = sql.sees('(') !== undefined;
  const items = isList ? sql.group().list() : [sql];
  const alterations = items.flatMap((item): Alteration[] => {
    if (isList && isConstraint(item)) return readAction(verb, item);
    if (isList) item.eat('column');
    if (verb === 'drop') return [readDrop(item, isOptional)];
    if (verb !== 'add') return readChange(verb, item, isOptional);
    skipAction(item.over(item.rest));
    const { column, position } = readColumn(item);
    return [{ kind: 'add', column: withDefaultNullability(column, item), ifNotExists: isOptional, position }];
  });
  // Oracle chains actions without commas: ADD (a int) DROP (b).
  const next = isList && sql.eat(...VERBS);
  return next ? [...alterations, ...readAction(next, sql)] : alterations;
}

function readRename(sql: Cursor): Alteration {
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

function readDrop(sql: Cursor, ifExists: boolean): Alteration {
  const column = readColumnName(sql);
  const cascade = sql.eat('cascade constraints', 'cascade', 'restrict') === 'cascade';
  return ended(sql, { kind: 'drop', column, ifExists, cascade });
}

function readChange(verb: string, sql: Cursor, ifExists: boolean): Alteration[] {
  const whole = sql.over(sql.rest);
  const name = readColumnName(sql);
  const change = (rest: object): Alteration[] => [{ kind: 'change', column: { name, ...rest }, ifExists }];
  if (sql.sees(...HARMLESS, 'first', 'after')) return skipAction(sql);
  if (sql.eat('set not null')) return ended(sql, change({ nullable: false }));
  if (sql.eat('drop not null')) return ended(sql, change({ nullable: true }));
  if (sql.eat('type', 'set data type') && (verb !== 'change' || sql.dialect !== 'mysql')) {
    const type = readType(sql) ?? sql.fail('a type');
    return [...change({ type }), ...skipAction(sql)];
  }
  if (sql.done || (sql.sees('set', 'drop') && sql.peek(1) !== '(')) sql.fail('a known change to a column');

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

function ended<Value>(sql: Cursor, value: Value): Value {
  sql.expectEnd();
  return value;
}

export const renaming = (table: Name, alteration: Alteration): Action => ({
  kind: 'alter',
  table,
  ifExists: false,
  alterations: [alteration],
});
