// A whole query: its WITH clause, its body, and the ORDER BY and LIMIT that follow.
import type { Dialect } from '../dialects.ts';
import { as, type Body, kindOf, type Node } from '../parser/tree.ts';
import { identifierKey } from '../scope/columns.ts';
import { type Flow, NOTHING, type Relation, renamed, Unresolvable } from '../scope/flow.ts';
import { inside, namesIn, type Scope } from '../scope/scope.ts';
import { flowOf } from './expression.ts';
import { resolveFrom } from './from.ts';
import { limitFlow, resolveSelect, sortKeys } from './select.ts';
import { resolveSetOperation, setOperationOf } from './set-operations.ts';

/** Where a CTE can refer to itself without the word RECURSIVE. */
const ALWAYS_RECURSIVE: Dialect[] = ['sqlserver', 'oracle', 'snowflake'];

export function resolveRelation(
  node: Node,
  outer: Scope,
  onFirstBranch?: (first: Relation) => void,
): Relation {
  const select = as('select', node);
  if (select) {
    const { scope, bindScalars } = withClause(select.with, outer);
    return resolveSelect(select, scope, bindScalars);
  }
  const operation = setOperationOf(node);
  if (operation) {
    const { scope, bindScalars } = withClause(operation.with, outer);
    bindScalars(scope);
    return sortedAndLimited(resolveSetOperation(node, scope, onFirstBranch), operation, scope);
  }
  const subquery = as('subquery', node);
  if (subquery)
    return sortedAndLimited(resolveRelation(subquery.this, outer, onFirstBranch), subquery, outer);
  const wrapper = as('paren', node) ?? as('annotated', node);
  if (wrapper) return resolveRelation(wrapper.this, outer, onFirstBranch);
  const values = as('values', node);
  if (values) return resolveValues(values, outer);
  const pivot = as('pivot', node);
  if (pivot) {
    const { relation, conditions } = resolveFrom([node], [], [], withClause(pivot.with, outer).scope);
    const rows = conditions.map(({ condition, scope }) => flowOf(condition, scope));
    return { ...relation, rows: { inputs: [relation.rows, ...rows] } };
  }
  const isChange = ['insert', 'update', 'delete', 'merge'].includes(kindOf(node));
  throw new Unresolvable(
    isChange ? `it has ${kindOf(node).toUpperCase()} in place of a query` : 'it is not a query',
  );
}

/** Resolves each CTE once. ClickHouse's `WITH a + 1 AS b` has to wait for the FROM clause: see `bindScalars`. */
export function withClause(clause: Body<'with'> | null | undefined, outer: Scope) {
  if (!clause) return { scope: outer, bindScalars: () => {} };
  const { dialect } = outer.statement;
  const ctes = new Map<string, () => Relation | undefined>();
  const locals = new Map<string, Flow>();
  const scope = inside(outer, { ctes, locals });
  const scalars: [Flow, Node][] = [];
  const isRecursive = clause.recursive || ALWAYS_RECURSIVE.includes(dialect);

  const steps = clause.ctes.map((cte) => {
    const key = identifierKey(cte.alias, dialect);
    if (dialect === 'clickhouse' && !cte.alias_first) {
      const flow: Flow = { inputs: [] };
      scalars.push([flow, cte.this]);
      return () => void locals.set(key, flow);
    }
    let relation: Relation | undefined;
    let hasBegun = false;
    const resolve = () => {
      if (hasBegun) return relation;
      hasBegun = true;
      ctes.set(key, resolve);
      relation = resolveCte(cte, scope, isRecursive ? (itself) => (relation = itself) : undefined);
      return relation;
    };
    // After RECURSIVE, PostgreSQL lets a CTE read a later one.
    if (clause.recursive && dialect === 'postgres') ctes.set(key, resolve);
    return resolve;
  });
  for (const step of steps) step();

  const bindScalars = (selectScope: Scope) => {
    for (const [flow, node] of scalars) {
      // In `WITH lower(a) AS a`, the first a is the column.
      const others = new Map([...locals].filter(([, each]) => each !== flow));
      flow.inputs.push(flowOf(node, { ...selectScope, parent: { ...scope, locals: others } }));
    }
  };
  return { scope, bindScalars };
}

/** A recursive CTE reads itself through stand-ins, which are then tied to its result. */
function resolveCte(cte: Body<'cte'>, scope: Scope, offerItself?: (itself: Relation) => void): Relation {
  const names = namesIn(scope, cte.columns);
  let itself: Relation | undefined;
  const onFirstBranch = (first: Relation) => {
    const { columns, others } = renamed(first, names);
    const standIns = columns.map(({ name }) => ({ name, flow: { inputs: [] } }));
    itself = { columns: standIns, others, rows: { inputs: [] } };
    offerItself?.(itself);
  };
  const result = renamed(resolveRelation(cte.this, scope, offerItself && onFirstBranch), names);
  itself?.rows.inputs.push(result.rows);
  for (const [at, { flow }] of itself?.columns.entries() ?? [])
    flow.inputs.push(result.columns[at]?.flow ?? NOTHING);
  return result;
}

type Clauses = { order_by: Body<'order_by'> | null; limit: unknown; offset: unknown };

function sortedAndLimited(relation: Relation, { order_by, limit, offset }: Clauses, outer: Scope): Relation {
  const keys = order_by?.expressions.map((key) => key.this);
  const order = keys ? sortKeys(keys, relation, inside(outer, { relation })) : relation.order;
  if (!limit && !offset) return { ...relation, order };
  const rows = { inputs: [relation.rows, order ?? NOTHING, limitFlow([limit, offset], outer)] };
  return { ...relation, order, rows };
}

function resolveValues({ expressions: rows, column_aliases }: Body<'values'>, scope: Scope): Relation {
  const { dialect } = scope.statement;
  const columns = (rows[0]?.expressions ?? []).map((_, at) => ({
    name: valuesColumnName(at, dialect),
    flow: {
      inputs: [
        flowOf(
          rows.map((row) => row.expressions[at]),
          scope,
        ),
      ],
    },
  }));
  return renamed({ columns, others: [], rows: NOTHING }, namesIn(scope, column_aliases));
}

function valuesColumnName(at: number, dialect: Dialect): string {
  if (dialect === 'duckdb') return `col${at}`;
  if (dialect === 'spark' || dialect === 'databricks') return `col${at + 1}`;
  return `${dialect === 'snowflake' ? 'COLUMN' : 'column'}${at + 1}`;
}
