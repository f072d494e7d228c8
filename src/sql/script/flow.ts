import { groupBy, indexBy } from '../../platform/collections.ts';
import { resolveQuery } from '../index.ts';
import { tokensOf } from '../parser/tokens.ts';
import type { Mapping, ResolveOptions, Table } from '../types.ts';
import { Cursor, Unreadable } from './cursor.ts';
import type { Feed, Name } from './statements.ts';

/** For each table that is read, by its id, how its columns are used. Undefined if any column may matter. */
export type Reads = Map<string, Mapping[] | undefined>;

/** What a query puts into a table. */
export interface Flow {
  columns: string[];
  /** False if it may fill other columns too. */
  complete: boolean;
  reads: Reads;
  warnings: string[];
  /** Why the query could not be resolved at all. Its reads then have no mappings. */
  failure?: string;
}

export function resolveFeed({ query, into }: Feed, target: Table | undefined, options: ResolveOptions): Flow {
  const own = target?.complete ? topLevel(target.columns) : undefined;
  const columnNames = into === 'name' ? undefined : into === 'position' ? own : spelledAs(into, target);
  // The parser takes SQL Server's table variable for a value, unless it is quoted.
  const text = options.dialect === 'sqlserver' ? query.replace(/\b(from|join)\s+(@\w+)/gi, '$1 [$2]') : query;
  const resolved = resolveQuery(text, { ...options, columnNames });
  if (!resolved.ok) {
    const reads: Reads = new Map(tablesNamedIn(query, options).map((id) => [id, undefined]));
    return { columns: [], complete: false, reads, warnings: [], failure: resolved.reason };
  }
  const reads: Reads = new Map(resolved.reads.map(({ table, mappings }) => [table, mappings]));
  if (into === 'position' && !own) {
    const warnings = ["the statement names no columns, and the table's own are not known"];
    return {
      columns: [],
      complete: false,
      reads: new Map([...reads.keys()].map((id) => [id, undefined])),
      warnings,
    };
  }
  const names = resolved.columns.map(({ name }) => name);
  const columns =
    Array.isArray(into) && into.length >= names.length ? (columnNames ?? []) : names.filter(Boolean);
  const complete = resolved.complete && columns.length >= names.length;
  return { columns, complete, reads, warnings: resolved.warnings };
}

function topLevel(columns: readonly string[]): string[] {
  const names = new Set(columns);
  return columns.filter((name) => !name.includes('.') || !names.has(name.slice(0, name.indexOf('.'))));
}

function spelledAs(names: string[], target: Table | undefined): string[] {
  const known = new Set(target?.columns);
  const folded = indexBy(known, (name) => name.toLowerCase());
  return names.map((name) => (known.has(name) ? name : (folded.get(name.toLowerCase()) ?? name)));
}

/** A guess at the tables of a query that the parser refused, so that it stays a reader of them. */
function tablesNamedIn(query: string, { dialect, findTable }: ResolveOptions): string[] {
  const sql = new Cursor([...tokensOf(query, dialect)], query, dialect);
  const mentions: { name: Name; isAfterComma: boolean }[] = [];
  const ctes = new Set<string>();
  /** For each open bracket, whether its FROM clause has begun. */
  const inFrom = [false];
  while (!sql.done) {
    if (sql.peek(1) === 'as' && sql.peek(2) === '(') ctes.add(sql.peek());
    const word = sql.peek();
    const isInFunction =
      word === 'from' &&
      /^(?:extract|distinct)$/.test(sql.peek(-1) === 'distinct' ? 'distinct' : sql.peek(-3));
    if (word === '(') inFrom.push(false);
    else if (word === ')' && inFrom.length > 1) inFrom.pop();
    else if (word === 'select' || word === 'where') inFrom[inFrom.length - 1] = false;
    else if (word === 'from' && !isInFunction) inFrom[inFrom.length - 1] = true;
    sql.skip();
    if (isInFunction || !inFrom.at(-1) || !['from', 'join', ','].includes(word) || sql.sees('(', 'lateral'))
      continue;
    try {
      const name = sql.name();
      if (!sql.sees('(')) mentions.push({ name, isAfterComma: word === ',' });
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
  }
  return mentions.flatMap(({ name, isAfterComma }) => {
    if (ctes.has(name.join('.').toLowerCase())) return [];
    const table = findTable(
      name,
      name.map((part) => ({ name: part, quoted: true })),
    );
    return table && (!isAfterComma || table.columns.length > 0) ? table.id : [];
  });
}

const mappingKey = ({ from, to = '', rows }: Mapping) => `${from}\0${to}\0${rows}`;

/** Adds one more use of a table. If either use is unknown, so is their sum. */
export function addRead(reads: Reads, table: string, mappings: Mapping[] | undefined): void {
  const earlier = reads.has(table) ? reads.get(table) : [];
  reads.set(table, earlier && mappings && [...indexBy([...earlier, ...mappings], mappingKey).values()]);
}

const columnKey = (name: string) => name.toLowerCase().split('.', 1)[0];

/** Replaces the read of a table that does not last with reads of the tables that filled it. */
export function passThrough(reads: Reads, table: string, filledBy: Reads): void {
  if (!reads.has(table)) return;
  const uses = reads.get(table);
  reads.delete(table);
  const usesOf = groupBy(uses ?? [], ({ from }) => columnKey(from));
  const onward = ({ from, to, rows }: Mapping): Mapping[] =>
    to
      ? (usesOf.get(columnKey(to))?.map((use) => ({ ...use, from })) ?? [{ from }])
      : [rows ? { from, rows } : { from }];
  for (const [source, mappings] of filledBy) addRead(reads, source, uses && mappings?.flatMap(onward));
}
