// Finding a column in one relation, by each dialect's rules of case.
import { type Dialect, type Identifier, storedName } from '../dialects.ts';
import { type Column, type Flow, merge, type Others, type Relation } from './flow.ts';

const CASE_MATTERS: Dialect[] = ['postgres', 'snowflake', 'oracle', 'clickhouse'];
/** Tools report Snowflake's and Oracle's names in either case, so there another case is a second choice. */
const CASE_IS_RELIABLE: Dialect[] = ['postgres', 'clickhouse'];

const indexes = new WeakMap<Column[], Map<string, Column[]>>();

/** Equal for two spellings of one name. */
export function keyOf(name: string, dialect: Dialect): string {
  return CASE_MATTERS.includes(dialect) ? name : name.toLowerCase();
}

export function identifierKey(identifier: Identifier, dialect: Dialect): string {
  return keyOf(storedName(identifier, dialect), dialect);
}

export function columnsNamed(columns: Column[], name: string, dialect: Dialect): Column[] {
  const alike = columnsInAnyCase(columns, name);
  if (!CASE_MATTERS.includes(dialect)) return alike;
  const exact = alike.filter((column) => column.name === name);
  return exact.length > 0 || CASE_IS_RELIABLE.includes(dialect) ? exact : alike;
}

export function columnsInAnyCase(columns: Column[], name: string): Column[] {
  let index = indexes.get(columns);
  if (!index) {
    index = new Map();
    for (const column of columns) {
      const key = column.name.toLowerCase();
      if (!index.get(key)?.push(column)) index.set(key, [column]);
    }
    indexes.set(columns, index);
  }
  return index.get(name.toLowerCase()) ?? [];
}

export function knownColumn(relation: Relation, name: string, dialect: Dialect): Flow | undefined {
  return anyOf(columnsNamed(relation.columns, name, dialect).map(({ flow }) => flow));
}

/** A column that the SQL says is there. If several tables may hold it, it counts as a column of each. */
export function columnOf(relation: Relation, name: string, dialect: Dialect): Flow | undefined {
  return (
    knownColumn(relation, name, dialect) ??
    anyOf(candidates(relation.others, name, true)) ??
    anyOf(candidates(relation.others, name, false))
  );
}

export function candidates(others: Others[], name: string, expected: boolean): Flow[] {
  return others.flatMap((other) => (other.expected === expected && other.column(name)) || []);
}

export function anyOf(flows: Flow[]): Flow | undefined {
  return flows.length > 0 ? merge(flows) : undefined;
}

/** `address.city` is that field where the fields are known, and otherwise all of `address`. */
export function fieldOf(flow: Flow, path: string[], dialect: Dialect): Flow {
  let found = flow;
  for (const name of path) {
    const field = found.fields && columnOf(found.fields, name, dialect);
    if (!field) break;
    found = field;
  }
  return found;
}

/** The relation less some columns, whether it is known to have them or not. */
export function without(relation: Relation, names: string[], dialect: Dialect): Relation {
  if (names.length === 0) return relation;
  const gone = new Set(names.flatMap((name) => columnsNamed(relation.columns, name, dialect)));
  const keys = new Set(names.map((name) => keyOf(name, dialect)));
  return {
    ...relation,
    columns: relation.columns.filter((column) => !gone.has(column)),
    others: relation.others.map((other) => ({
      ...other,
      column: (name) => (keys.has(keyOf(name, dialect)) ? undefined : other.column(name)),
    })),
  };
}
