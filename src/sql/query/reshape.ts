// PIVOT, UNPIVOT and MATCH_RECOGNIZE. In each, `scope` holds just the table that is reshaped.
import type { Dialect, Identifier } from '../dialects.ts';
import { bare, pathOf } from '../parser/names.ts';
import { as, type Body, literalText, type Node, walk } from '../parser/tree.ts';
import { identifierKey, without } from '../scope/columns.ts';
import {
  anyColumnFrom,
  type Column,
  everyColumn,
  type Flow,
  merge,
  NOTHING,
  type Relation,
  Unresolvable,
} from '../scope/flow.ts';
import { nameIn, namesIn, type Scope } from '../scope/scope.ts';
import { flowOf, namesOf } from './expression.ts';
import { QUERIES } from './functions.ts';

/** Here the column for the value 'paid' is called `'paid'`, with its quotes. */
const KEEPS_QUOTES: Dialect[] = ['snowflake', 'oracle'];

/** The columns that the PIVOT does not mention are the keys that it groups by. */
export function pivot(body: Body<'pivot'>, scope: Scope): Relation {
  if (body.unpivot) return unpivotStatement(body, scope);
  // DuckDB's statement, `PIVOT t ON key USING sum(a)`, keeps its parts in other places.
  const isStatement = body.fields.length === 0;
  const aggregates = isStatement ? body.using : body.expressions;
  const fields = (isStatement ? body.expressions : body.fields).map((field) => {
    const list = as('in', field);
    return { key: list?.this ?? field, values: list?.expressions ?? [], query: list?.query };
  });
  const keys = fields.map(({ key }) => key);
  const keyFlow = flowOf(keys, scope);
  const cells = aggregates.map((aggregate) => ({
    alias: as('alias', aggregate)?.alias,
    flow: merge([flowOf(aggregate, scope), keyFlow]),
  }));

  const grouped = as('group', body.group)?.expressions;
  const groups = grouped
    ? { columns: grouped.map((key) => columnFor(key, scope)), others: [] }
    : unmentioned([aggregates, keys], scope);
  const rows = [scope.relation.rows, ...everyColumn({ ...groups, rows: NOTHING })];
  const [field] = fields;
  const values = fields.length === 1 && field ? field.values : [];
  const columns = values.flatMap((value) =>
    cells.map(({ alias, flow }) => ({ name: pivotedName(value, alias, cells.length, scope), flow })),
  );
  const isListed = values.length > 0 && values.every((value) => !isOpenList(value));
  const isNamed = isListed && (columns.every(({ name }) => name) || !!body.alias_columns?.length);
  const lists = fields.flatMap((each) => [each.query, ...each.values.filter(isOpenList)]);
  const anyCell = merge([keyFlow, ...cells.map(({ flow }) => flow), flowOf(lists, scope)]);
  return {
    columns: [...groups.columns, ...(isNamed ? columns : [])],
    others: [
      ...groups.others.filter(({ expected }) => expected || isNamed),
      isNamed ? { expected: false, column: () => anyCell } : anyColumnFrom(anyCell),
    ],
    rows: { inputs: rows },
  };
}

export function unpivot(body: Body<'unpivot'>, scope: Scope): Relation {
  const values = [body.value_column, ...(body.extra_value_columns ?? [])];
  return stack(body.columns, body.name_column, values, !!body.include_nulls, scope);
}

export function matchRecognize(body: Body<'match_recognize'>, scope: Scope): Relation {
  const { relation, statement } = scope;
  // A pattern's variables name rows of the table, as in `last(up.price)`.
  const variables = (body.pattern?.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []).map((variable) => ({
    name: [identifierKey(bare(variable), statement.dialect)],
    relation,
  }));
  const inner = { ...scope, sources: [...scope.sources, ...variables] };
  const keys = (body.partition_by ?? []).map((key) => columnFor(key, scope));
  const measures = (body.measures ?? []).map((measure) => columnFor(measure.this, inner));
  const rows = merge([relation.rows, flowOf([body.partition_by, body.order_by, body.define], inner)]);
  return body.rows?.startsWith('AllRows')
    ? { columns: [...relation.columns, ...measures], others: relation.others, rows }
    : { columns: [...keys, ...measures], others: [], rows };
}

/** DuckDB's `UNPIVOT t ON a, b INTO NAME n VALUE v`. */
function unpivotStatement(body: Body<'pivot'>, scope: Scope): Relation {
  if (body.expressions.length === 0) throw new Unresolvable('UNPIVOT of an object is not understood');
  const into = as('unpivot_columns', body.into);
  const [name = bare('name')] = (into && namesOf(into.this)) ?? [];
  const values = into?.expressions.flatMap((value) => namesOf(value) ?? []) ?? [bare('value')];
  return stack(body.expressions, name, values, !!body.include_nulls, scope);
}

function stack(
  items: Node[],
  name: Identifier,
  values: Identifier[],
  keepsNulls: boolean,
  scope: Scope,
): Relation {
  const groups = items.map((item) => {
    const group = (as('pivot_alias', item) ?? as('alias', item))?.this ?? item;
    return as('tuple', group)?.expressions ?? [group];
  });
  const stacked = values.map((value, at) => ({
    name: nameIn(scope, value),
    flow: { inputs: groups.map((group) => flowOf(group[at], scope)) },
  }));
  const label = { name: nameIn(scope, name), flow: NOTHING };
  const kept = unmentioned(groups, scope);
  const valuesComeFirst = ['bigquery', 'sqlserver'].includes(scope.statement.dialect);
  return {
    columns: [...kept.columns, ...(valuesComeFirst ? [...stacked, label] : [label, ...stacked])],
    others: kept.others,
    // A null gives no row.
    rows: merge([kept.rows, ...(keepsNulls ? [] : stacked.map(({ flow }): Flow => flow))]),
  };
}

function unmentioned(part: unknown, scope: Scope): Relation {
  const names: Identifier[] = [];
  walk(part, (node) => {
    const path = pathOf(node);
    names.push(...(path?.slice(-1) ?? []));
    return !path;
  });
  return without(scope.relation, namesIn(scope, names), scope.statement.dialect);
}

function columnFor(node: Node, scope: Scope): Column {
  const name = as('alias', node)?.alias ?? pathOf(node)?.at(-1);
  return { name: name ? nameIn(scope, name) : '', flow: flowOf(node, scope) };
}

/** `IN (ANY)` or `IN (SELECT …)`: the data decides which columns there are. */
function isOpenList(value: Node): boolean {
  return Object.keys(value).some((kind) => kind === 'pivot_any' || QUERIES.has(kind));
}

/** Empty if the warehouse's rule for this case is not known. */
function pivotedName(
  value: Node,
  aggregate: Identifier | undefined,
  aggregates: number,
  scope: Scope,
): string {
  const { dialect } = scope.statement;
  const aliased = as('pivot_alias', value)?.alias;
  const [word] = as('alias', value) ? [as('alias', value)?.alias] : (namesOf(aliased ?? value) ?? []);
  let name = word ? nameIn(scope, word) : (literalText(aliased ?? value) ?? '');
  if (!word && name) {
    const isString = as('literal', aliased ?? value)?.literal_type === 'string';
    if (KEEPS_QUOTES.includes(dialect) && isString) name = `'${name}'`;
    if (dialect === 'redshift') name = name.toLowerCase();
    if (dialect === 'bigquery' && !/^[a-z_]\w*$/i.test(name)) return '';
  }
  const ignoresLoneAlias = dialect === 'spark' || dialect === 'databricks';
  if (!name || (aggregates === 1 && (!aggregate || ignoresLoneAlias))) return name;
  if (!aggregate) return '';
  return dialect === 'bigquery' ? `${aggregate.name}_${name}` : `${name}_${nameIn(scope, aggregate)}`;
}
