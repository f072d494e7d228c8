import type { Table } from '../types.ts';

/**
 * Where a value comes from. Flows form a graph whose leaves are the columns of real tables. Joining two
 * costs nothing, a CTE's flows are shared by all that read it, and a recursive CTE is simply a cycle.
 */
export interface Flow {
  inputs: Flow[];
  /** A leaf. Without a column, it stands for the columns of the table that are not known. */
  leaf?: { table: Table; column?: string };
  /** The inputs choose rows, and do not feed the value. */
  choosesRows?: true;
  /** Why the inputs cannot be followed column by column. Their tables then get no mappings. */
  doubt?: string;
  /** The fields of a struct or a whole row, if they are known. */
  fields?: Relation;
}

export interface Column {
  name: string;
  flow: Flow;
}

/** What a table, a subquery or a join gives. */
export interface Relation {
  columns: Column[];
  /** Where a name that is not among `columns` may come from. */
  others: Others[];
  /** What decides which rows it has. */
  rows: Flow;
  /** What decides their order, which matters only to a later LIMIT or aggregate. */
  order?: Flow;
}

export interface Others {
  /** False if no other column is expected, so that this is asked only when a name is found nowhere else. */
  expected: boolean;
  column(name: string): Flow | undefined;
  /** What a `*` takes from here. */
  all?: Flow;
}

/** SQL that parses, but whose columns cannot be followed. */
export class Unresolvable extends Error {}

export const NOTHING: Flow = { inputs: [] };

export const NO_COLUMNS: Relation = { columns: [], others: [], rows: NOTHING };

export function merge(inputs: Flow[]): Flow {
  return inputs.length === 1 ? (inputs[0] as Flow) : { inputs };
}

export function choosingRows(inputs: Flow[]): Flow {
  return { inputs, choosesRows: true };
}

export function doubting(doubt: string, inputs: Flow[]): Flow {
  return { inputs, doubt };
}

/** Columns of unknown names, each of which comes from `flow`. */
export function anyColumnFrom(flow: Flow): Others {
  return { expected: true, column: () => flow, all: flow };
}

export function isComplete(relation: Relation): boolean {
  return relation.others.every(({ all }) => !all);
}

export function everyColumn({ columns, others }: Relation): Flow[] {
  return [...columns.map(({ flow }) => flow), ...others.flatMap(({ all }) => all ?? [])];
}

export function wholeRow(relation: Relation): Flow {
  return { inputs: everyColumn(relation), fields: relation };
}

/** Gives the first columns new names, as `t (a, b)` does. */
export function renamed(relation: Relation, names: string[]): Relation {
  if (names.length === 0) return relation;
  if (isComplete(relation) && names.length <= relation.columns.length) {
    const columns = relation.columns.map(({ name, flow }, at) => ({ name: names[at] ?? name, flow }));
    return { ...relation, columns };
  }
  const flow = doubting('columns are named by a position that is not known', everyColumn(relation));
  return { ...relation, columns: names.map((name) => ({ name, flow })), others: [anyColumnFrom(flow)] };
}
