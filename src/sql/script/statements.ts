// What the statements of a script do, as plain data. Names are as the warehouse would store them.

/** A table's name, with as many parts as the SQL gives. */
export type Name = string[];

export interface ColumnDefinition {
  name: string;
  /** As written. Absent if the SQL gives none. */
  type?: string;
  nullable?: boolean;
}

/** A query whose output goes into a table. UPDATE and MERGE are put in this form too. */
export interface Feed {
  query: string;
  /** The columns that take the output: these, the table's own in order, or those that the query names. */
  into: string[] | 'position' | 'name';
}

export interface Create {
  kind: 'create';
  table: Name;
  isView: boolean;
  isTemporary: boolean;
  ifNotExists: boolean;
  /** Whether the database ties the view to its tables, so that it follows a rename and falls to a CASCADE. */
  isBound: boolean;
  columns: ColumnDefinition[];
  /** Tables whose columns it copies: LIKE, CLONE and INHERITS. */
  like: Name[];
  query?: string;
  /** MySQL adds a query's columns to those that are listed. Elsewhere the list names the query's columns. */
  addsToColumns?: boolean;
}

export interface Write {
  kind: 'write';
  table: Name;
  feeds: Feed[];
}

/** MySQL and its kin can place a column `FIRST` or `AFTER` another. */
export type Position = 'first' | { after: string };

export type Alteration =
  | { kind: 'add'; column: ColumnDefinition; ifNotExists: boolean; position?: Position }
  | { kind: 'change'; column: ColumnDefinition; ifExists: boolean; position?: Position }
  | { kind: 'drop'; column: string; ifExists: boolean; cascade: boolean }
  | { kind: 'rename column'; column: string; to: string }
  /** With one part, the table stays in its schema. */
  | { kind: 'rename'; to: Name }
  | { kind: 'move'; schema: Name }
  | { kind: 'swap'; other: Name };

export interface Alter {
  kind: 'alter';
  table: Name;
  ifExists: boolean;
  alterations: Alteration[];
}

export type Action =
  | Create
  | Write
  | Alter
  | { kind: 'drop'; tables: Name[]; ifExists: boolean; cascade: boolean }
  /** Drops or renames a schema or a database, with all that it holds. */
  | { kind: 'container'; level: 'schema' | 'database'; name: Name; to?: Name; cascade: boolean }
  | { kind: 'use'; database?: string; schemas?: string[] }
  /** A PostgreSQL partition, which counts as its table. */
  | { kind: 'partition'; table: Name; of: Name }
  /** Both names are as written. */
  | { kind: 'rename type'; type: string; to: string }
  | { kind: 'other' }
  /** `mayBreak` if it looks as if it drops, renames or retypes something. */
  | { kind: 'unreadable'; reason: string; mayBreak: boolean };

export type Statement = Action & { line: number };

export function feedsOf(statement: Create | Write): Feed[] {
  if (statement.kind === 'write') return statement.feeds;
  const names = statement.addsToColumns ? [] : statement.columns.map(({ name }) => name);
  return statement.query ? [{ query: statement.query, into: names.length > 0 ? names : 'name' }] : [];
}
