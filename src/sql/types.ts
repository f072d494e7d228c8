import type { Dialect, Identifier } from './dialects.ts';

/** What the caller knows of a table that the SQL reads. */
export interface Table {
  /** The caller's name for it, such as its URN. Results use it. */
  id: string;
  /** In the table's order, spelled as mappings should spell them. Nested ones are dotted: `address.city`. */
  columns: readonly string[];
  /** False if the table may have other columns too, as when only dbt's YAML lists them. */
  complete: boolean;
}

export interface ResolveOptions {
  dialect: Dialect;
  /**
   * `name` has the parts that the SQL gives, as the warehouse would store them. A table that is not found
   * has unknown columns, and its dotted name as its id.
   */
  findTable(name: string[], written: Identifier[]): Table | undefined;
  /** New names for the first output columns, as in `INSERT INTO t (a, b) SELECT …`. */
  columnNames?: string[];
}

export interface Mapping {
  from: string;
  to?: string;
  rows?: true;
}

export interface OutputColumn {
  /** As the warehouse would store it. Empty for an expression that the warehouse would name itself. */
  name: string;
  /** The columns that feed its value. */
  sources: { table: string; column: string }[];
}

export interface TableRead {
  table: string;
  /** Whether `findTable` knew it. */
  found: boolean;
  /** Undefined if any column may matter. A warning then says why. Empty for `select count(*) from t`. */
  mappings: Mapping[] | undefined;
  /** Columns that the SQL names, although a table given as complete lacks them. They are mapped too. */
  missing: string[];
}

export interface Resolved {
  ok: true;
  columns: OutputColumn[];
  /** False if there may be more columns than these, as under a `*` over a table with unknown columns. */
  complete: boolean;
  reads: TableRead[];
  warnings: string[];
}

export type Resolution = Resolved | { ok: false; reason: string };
