// UNION, INTERSECT and EXCEPT.
import { pathOf } from '../parser/names.ts';
import { as, type Body, kindOf, type Node } from '../parser/tree.ts';
import { columnOf, columnsNamed } from '../scope/columns.ts';
import {
  anyColumnFrom,
  type Column,
  doubting,
  everyColumn,
  type Flow,
  isComplete,
  merge,
  NOTHING,
  type Others,
  type Relation,
} from '../scope/flow.ts';
import { use } from '../scope/lookup.ts';
import { namesIn, type Scope } from '../scope/scope.ts';

type SetOperation = Body<'union'>;

export function setOperationOf(node: Node): SetOperation | undefined {
  return as('union', node) ?? as('intersect', node) ?? as('except', node);
}

/** `onFirst` is given the first branch, which is all that a recursive CTE needs to name its columns. */
export function resolveSetOperation(node: Node, scope: Scope, onFirst?: (first: Relation) => void): Relation {
  // A long chain is a deep tree that leans left, so this is a loop.
  const steps: [kind: string, step: SetOperation][] = [];
  let first = node;
  for (
    let step = setOperationOf(first);
    step && (first === node || !hasOwnClauses(step));
    step = setOperationOf(first)
  ) {
    steps.push([kindOf(first), step]);
    first = step.left;
  }
  let result = scope.statement.query(first, scope);
  onFirst?.(result);
  for (const [kind, step] of steps.reverse()) {
    result = combine(kind, step, result, scope.statement.query(step.right, scope), scope);
  }
  return result;
}

function hasOwnClauses(step: SetOperation): boolean {
  return !!(step.with || step.order_by || step.limit || step.offset);
}

function combine(kind: string, step: SetOperation, left: Relation, right: Relation, scope: Scope): Relation {
  scope.statement.spend(left.columns.length + right.columns.length);
  const both =
    step.by_name || step.corresponding ? byName(step, left, right, scope) : byPosition(left, right, scope);
  const comparesRows = kind !== 'union' || !step.all;
  const rows = {
    inputs: [left.rows, right.rows, ...(comparesRows ? everyColumn({ ...both, rows: NOTHING }) : [])],
  };
  return kind === 'except' ? { columns: left.columns, others: left.others, rows } : { ...both, rows };
}

type Shape = Pick<Relation, 'columns' | 'others'>;

function byPosition(left: Relation, right: Relation, scope: Scope): Shape {
  if (isComplete(left) && isComplete(right) && left.columns.length === right.columns.length) {
    const columns = left.columns.map(({ name, flow }, at): Column => {
      const other = right.columns[at]?.flow ?? NOTHING;
      // Even under a `*` the column is needed: without it, the branches would differ in width.
      return { name, flow: flow === other ? flow : use(scope, { inputs: [flow, other] }) };
    });
    return { columns, others: inBoth(left, right) };
  }
  // A side whose columns are all known keeps its mappings, if it is the one that gives the names.
  const reason = 'the columns of the branches of a set operation cannot be matched up';
  const keepsLeft = isComplete(left) && !isComplete(right);
  const unsure = use(
    scope,
    doubting(reason, [...(keepsLeft ? [] : everyColumn(left)), ...everyColumn(right)]),
  );
  return {
    columns: left.columns.map(({ name, flow }) => ({ name, flow: use(scope, { inputs: [flow, unsure] }) })),
    others: isComplete(left) ? inBoth(left, right) : [anyColumnFrom(unsure)],
  };
}

function byName(step: SetOperation, left: Relation, right: Relation, scope: Scope): Shape {
  const { dialect } = scope.statement;
  const lacks = (side: Relation, name: string) => columnsNamed(side.columns, name, dialect).length === 0;
  const listed = namesIn(
    scope,
    step.on_columns?.flatMap((column) => pathOf(column) ?? []),
  );
  const [leftNames, rightNames] = [left, right].map(({ columns }) => columns.map(({ name }) => name)) as [
    string[],
    string[],
  ];
  const keepsShared = step.kind === 'INNER' || (step.corresponding && !step.side && !step.strict);
  let names = [...leftNames, ...rightNames.filter((name) => lacks(left, name))];
  if (listed.length > 0) names = listed;
  else if (step.side === 'LEFT') names = leftNames;
  else if (keepsShared) names = leftNames.filter((name) => !lacks(right, name) || !isComplete(right));

  const flowsOf = (side: Relation, name: string): Flow[] =>
    lacks(side, name) && isComplete(side) && listed.length === 0
      ? []
      : [columnOf(side, name, dialect) ?? NOTHING];
  const columns = names.map((name) => ({
    name,
    flow: merge([...flowsOf(left, name), ...flowsOf(right, name)]),
  }));
  if (listed.length > 0) for (const { flow } of columns) use(scope, flow);
  return { columns, others: listed.length > 0 ? [] : inBoth(left, right) };
}

function inBoth(left: Relation, right: Relation): Others[] {
  return [...new Set([...left.others, ...right.others])];
}
