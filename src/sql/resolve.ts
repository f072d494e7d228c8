import { parseSql } from './parser/parse.ts';
import type { Body, Node } from './parser/tree.ts';
import { flowOf } from './query/expression.ts';
import { resolveFrom } from './query/from.ts';
import { resolveRelation, withClause } from './query/query.ts';
import { NO_COLUMNS, type Relation, renamed, Unresolvable } from './scope/flow.ts';
import { report } from './scope/report.ts';
import { inside, type Scope, type Statement } from './scope/scope.ts';
import { Tables } from './scope/tables.ts';
import type { Resolution, ResolveOptions } from './types.ts';

/** A second or two of work. Twenty CTEs that each join the last to itself would have a million columns. */
const MAX_STEPS = 10_000_000;

/** The output columns of one query, and what it does with each column that it reads. Never throws. */
export function resolveQuery(text: string, options: ResolveOptions): Resolution {
  const parsed = parseSql(text, options.dialect);
  if (!parsed.ok) return { ok: false, reason: parsed.reason };
  const [query, ...more] = parsed.statements;
  if (!query) return { ok: false, reason: 'the SQL is empty' };
  if (more.length > 0) return { ok: false, reason: 'the SQL has more than one statement' };
  return resolveParsedQuery(query, options);
}

export function resolveParsedQuery(query: Node, options: ResolveOptions): Resolution {
  return resolveWith(options, (scope) => renamed(resolveRelation(query, scope), options.columnNames ?? []));
}

/** The parts of an UPDATE or a MERGE. The table that it writes belongs in `from`, if it is read. */
export interface Assignments {
  with?: Body<'with'> | null;
  from: Node[];
  joins?: Body<'join'>[];
  /** What decides which rows are written. */
  conditions: Node[];
  /** Each output column, named as it is stored. */
  values: { name: string; value: Node }[];
}

export function resolveInScope(parts: Assignments, options: ResolveOptions): Resolution {
  return resolveWith(options, (root) => {
    const outer = withClause(parts.with, root).scope;
    const { sources, relation, conditions } = resolveFrom(parts.from, parts.joins ?? [], [], outer);
    const scope = inside(outer, { sources, relation });
    const joins = conditions.map((join) => flowOf(join.condition, join.scope));
    return {
      columns: parts.values.map(({ name, value }) => ({ name, flow: flowOf(value, scope) })),
      others: [],
      rows: { inputs: [relation.rows, ...joins, flowOf(parts.conditions, scope)] },
    };
  });
}

function resolveWith(options: ResolveOptions, resolve: (root: Scope) => Relation): Resolution {
  let spent = 0;
  const statement: Statement = {
    dialect: options.dialect,
    tables: new Tables(options),
    named: new Set(),
    guessed: new Set(),
    query: resolveRelation,
    spend(steps) {
      spent += steps;
      if (spent > MAX_STEPS) throw new Unresolvable('it has too many columns to follow');
    },
  };
  try {
    return report(resolve({ statement, sources: [], relation: NO_COLUMNS }), statement);
  } catch (error) {
    if (error instanceof RangeError) return { ok: false, reason: 'the SQL is nested too deeply' };
    if (error instanceof Unresolvable) return { ok: false, reason: error.message };
    // The library's tree does not always match its types. That must not fail an import either.
    return { ok: false, reason: `its syntax is not understood (${String(error)})` };
  }
}
