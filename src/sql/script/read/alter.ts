import { type Cursor, phrases } from '../cursor.ts';
import type { Action, Alteration, Name } from '../statements.ts';
import { readChange, readDrop, readRename, skipAction } from './alter-column.ts';
import { isConstraint, primaryKeyIn, readColumn, withDefaultNullability } from './columns.ts';
import { newTable, readObjectKind, readView } from './create.ts';

/** What ADD, DROP and their like may act on, besides columns and constraints. */
const OTHER_PARTS =
  phrases(`partition, subpartition, if exists partition, if not exists partition, row access policy,
  all row access, row filter, search optimization, clustering key, system versioning, data metric, unused columns,
  detached, order by, sample by, distkey, diststyle, sortkey, compound sortkey, encode auto, default charset`);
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
  if (sql.sees('type') && sql.has('rename to') && sql.eat('type')) {
    const type = sql.until('rename to').text;
    sql.expect('rename to');
    return { kind: 'rename type', type, to: sql.text };
  }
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

  const alterations = readActions(sql.dialect === 'clickhouse' ? sql.until('settings') : sql);
  return alterations.length > 0 ? { kind: 'alter', table, ifExists, alterations } : { kind: 'other' };
}

/** One verb may serve several items, as in `DROP COLUMN a, b` or `SET x = 1, y = 2`. */
function readActions(sql: Cursor): Alteration[] {
  const repeatsVerbs = ['postgres', 'mysql', 'clickhouse'].includes(sql.dialect);
  let verb = '';
  let isAboutColumns = true;
  return sql.list().flatMap((item) => {
    if (item.sees('set schema', 'set unused', 'replace columns')) return readOddAction(item);
    const given = item.eat(...VERBS);
    if (given) {
      // In SQL Server, a DROP that does not say COLUMN is of a constraint.
      const dropsConstraint = given === 'drop' && (sql.dialect === 'sqlserver' || isConstraint(item));
      [verb, isAboutColumns] = [given, !dropsConstraint && !item.sees(...OTHER_PARTS)];
    } else if (repeatsVerbs || !verb) {
      const goesOn = !isAboutColumns && sql.dialect !== 'postgres';
      if (!goesOn && !item.sees(...OTHER_ACTIONS) && item.peek(1) !== '=') item.fail('a known action');
      [verb, isAboutColumns] = ['', false];
    }
    isAboutColumns ||= verb !== '' && item.sees('column') !== undefined;
    return isAboutColumns ? readAction(verb, item) : skipAction(item);
  });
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

function readOddAction(sql: Cursor): Alteration[] {
  if (sql.eat('set schema')) return [{ kind: 'move', schema: sql.name() }];
  return sql.eat('set unused') ? readAction('drop', sql) : sql.fail('ADD, DROP or RENAME for each column');
}

function readAction(verb: string, sql: Cursor): Alteration[] {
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

export const renaming = (table: Name, alteration: Alteration): Action => ({
  kind: 'alter',
  table,
  ifExists: false,
  alterations: [alteration],
});
