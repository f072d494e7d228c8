import { type Dialect, type Identifier, storedName } from '../dialects.ts';
import type { Body, Node } from '../parser/tree.ts';
import { type Flow, NO_COLUMNS, type Relation } from './flow.ts';
import type { Tables } from './tables.ts';

/** What all the scopes of one statement share. */
export interface Statement {
  dialect: Dialect;
  tables: Tables;
  /** All that the SQL mentions by name. Dropping any of it breaks the statement. */
  named: Set<Flow>;
  /** What a name probably does not mean, but might. It counts as named, without a warning. */
  guessed: Set<Flow>;
  /** Resolves a subquery. It is passed in because queries and expressions hold each other. */
  query(node: Node, scope: Scope): Relation;
  /** Counts work, and throws once there has been too much. */
  spend(steps: number): void;
}

/** One item of a FROM clause. */
export interface Source {
  /** Its alias, or its name in parts. Made with `keyOf`. */
  name: string[];
  relation: Relation;
  /** What its name alone means, if not its whole row: an element of the array, after UNNEST. */
  element?: Flow;
}

/** The names that one place in a query can see. Maps are keyed with `keyOf`. */
export interface Scope {
  statement: Statement;
  parent?: Scope;
  sources: Source[];
  /** The sources, joined: what a name without a table, or a `*`, refers to. */
  relation: Relation;
  /** A CTE gives undefined until it can be referred to. */
  ctes?: Map<string, () => Relation | undefined>;
  /** Names that hide columns, such as a lambda's parameters. */
  locals?: Map<string, Flow>;
  /** The select list's aliases. Where a column has the same name it wins, unless `rivalsColumns`. */
  aliases?: { flows: Map<string, Flow>; rivalsColumns: boolean };
  windows?: Map<string, Body<'over'>>;
  /** Collects the arguments of functions that multiply rows, such as `explode` in a select list. */
  multipliers?: Flow[];
}

export function inside(parent: Scope, own: Partial<Scope> = {}): Scope {
  return { statement: parent.statement, parent, sources: [], relation: NO_COLUMNS, ...own };
}

export function* outwards(scope: Scope): Generator<Scope> {
  for (let at: Scope | undefined = scope; at; at = at.parent) yield at;
}

export function nameIn({ statement }: Scope, identifier: Identifier): string {
  return storedName(identifier, statement.dialect);
}

export function namesIn(scope: Scope, identifiers: Identifier[] | null | undefined): string[] {
  return (identifiers ?? []).map((identifier) => nameIn(scope, identifier));
}
