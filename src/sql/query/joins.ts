import type { Dialect } from '../dialects.ts';
import { pathOf } from '../parser/names.ts';
import { as, type Body, type Node } from '../parser/tree.ts';
import { columnOf, columnsNamed, knownColumn, without } from '../scope/columns.ts';
import {
  type Column,
  doubting,
  everyColumn,
  isComplete,
  type Relation,
  Unresolvable,
} from '../scope/flow.ts';
import { use } from '../scope/lookup.ts';
import { nameIn, namesIn, type Scope } from '../scope/scope.ts';
import { flowOf } from './expression.ts';

/** Elsewhere the columns of USING come first. */
const KEYS_STAY_IN_PLACE: Dialect[] = ['duckdb', 'clickhouse'];

export function sideBySide(left: Relation, right: Relation, scope: Scope): Relation {
  scope.statement.spend(left.columns.length + right.columns.length + left.others.length);
  return {
    columns: left.columns.concat(right.columns),
    others: [...new Set([...left.others, ...right.others])],
    rows: { inputs: [left.rows, right.rows] },
    order: left.order,
  };
}

/** The columns of a join. The columns of USING or NATURAL appear once, and decide its rows. */
export function joined(left: Relation, right: Relation, join: Body<'join'>, scope: Scope): Relation {
  const { dialect } = scope.statement;
  const isNatural = join.kind.startsWith('Natural');
  const names = isNatural ? sharedNames(left, right, dialect) : namesIn(scope, join.using);
  const keys = names.map((name): Column => {
    const sides = [left, right].map((side) => {
      const flow = columnOf(side, name, dialect);
      if (!flow) throw new Unresolvable(`one side of a join has no column ${name}`);
      return flow;
    });
    return { name, flow: use(scope, { inputs: sides }) };
  });

  const both = sideBySide(without(left, names, dialect), without(right, names, dialect), scope);
  const rows = { inputs: [both.rows, ...keys.map(({ flow }) => flow)] };
  if (isNatural && !(isComplete(left) && isComplete(right))) {
    const all = [...everyColumn(left), ...everyColumn(right)];
    rows.inputs.push(use(scope, doubting('a NATURAL join has a side whose columns are not all known', all)));
  }
  if (/Semi|Anti/.test(join.kind)) return { ...(join.kind.startsWith('Right') ? right : left), rows };
  const columns = [...keys, ...both.columns];
  if (keys.length > 0 && KEYS_STAY_IN_PLACE.includes(dialect)) {
    const places = new Map(left.columns.map(({ name }, at) => [name.toLowerCase(), at]));
    const place = ({ name }: Column) => places.get(name.toLowerCase()) ?? places.size;
    const leftCount = columns.length - without(right, names, dialect).columns.length;
    columns.splice(0, leftCount, ...columns.slice(0, leftCount).sort((a, b) => place(a) - place(b)));
  }
  return { ...both, columns, rows };
}

/** ClickHouse's ARRAY JOIN: each array is replaced by its elements, or joined by them under an alias. */
export function arrayJoin(arrays: Node, scope: Scope): Relation {
  const columns = (as('tuple', arrays)?.expressions ?? [arrays]).map((array) => {
    const name = as('alias', array)?.alias ?? pathOf(array)?.at(-1);
    return { name: name ? nameIn(scope, name) : '', flow: flowOf(array, scope) };
  });
  const added = columns.filter(({ name }) => !knownColumn(scope.relation, name, 'clickhouse'));
  const rest = without(
    scope.relation,
    added.map(({ name }) => name),
    'clickhouse',
  );
  return sideBySide(
    rest,
    { columns: added, others: [], rows: { inputs: columns.map(({ flow }) => flow) } },
    scope,
  );
}

function sharedNames(left: Relation, right: Relation, dialect: Dialect): string[] {
  return left.columns
    .map(({ name }) => name)
    .filter((name) => columnsNamed(right.columns, name, dialect).length > 0);
}
