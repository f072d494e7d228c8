// What an expression's value comes from. The tree has some 900 kinds of node, and nearly all of them just
// combine what is inside them. Only those that give names a meaning are listed here.
import type { Dialect, Identifier } from '../dialects.ts';
import { bare, isStar, nameInText, pathOf } from '../parser/names.ts';
import { parseSql } from '../parser/parse.ts';
import { as, type Body, functionName, literalText, type Node, walk } from '../parser/tree.ts';
import { fieldOf, identifierKey } from '../scope/columns.ts';
import {
  choosingRows,
  everyColumn,
  type Flow,
  isComplete,
  merge,
  NOTHING,
  Unresolvable,
  wholeRow,
} from '../scope/flow.ts';
import { isKeywordArgument } from '../scope/keywords.ts';
import { columnAt, use, useName, useNameIfAny } from '../scope/lookup.ts';
import { inside, nameIn, outwards, type Scope } from '../scope/scope.ts';
import { multipliesRows, QUERIES } from './functions.ts';
import { expandStar } from './star.ts';

/** Where `j -> 'a'` reads JSON, although the parser takes it for a lambda among a function's arguments. */
const JSON_ARROWS: Dialect[] = ['postgres', 'redshift', 'mysql', 'duckdb'];
const METHODS: Dialect[] = ['duckdb', 'sqlserver', 'oracle'];

/** The flow of an expression, or of all the expressions in any part of the tree. */
export function flowOf(part: unknown, scope: Scope): Flow {
  const flows: Flow[] = [];
  let whole: Flow | undefined;
  walk(part, (node, kind) => {
    const rule = QUERIES.has(kind) ? subquery : (RULES as Record<string, Rule<string> | undefined>)[kind];
    const flow = rule?.(as(kind, node) as never, scope, node);
    if (flow) flows.push(flow);
    if (node === part) whole = flow;
    return !flow;
  });
  // A new flow, so that `f(s)` does not pass for a struct because s is one.
  return whole ?? { inputs: flows };
}

/** Undefined means that this node is nothing special. */
type Rule<Kind extends string> = (body: Body<Kind>, scope: Scope, node: Node) => Flow | undefined;

const rules = <Kinds extends string>(table: { [Kind in Kinds]: Rule<Kind> }) => table;

const refuse = (what: string) => () => {
  throw new Unresolvable(`${what} is not understood`);
};

const RULES = rules({
  literal: () => NOTHING,
  data_type: () => NOTHING,
  paren: (body, scope) => (pathOf(body.this) ? flowOf(body.this, scope) : undefined),
  subscript: (body, scope) => pickedFrom(flowOf(body.this, scope), flowOf(body.index, scope)),
  array_agg: aggregatedRows,
  any_value: aggregatedRows,
  column: (_, scope, node) => useName(scope, pathOf(node) ?? []),
  // The parser could not tell a keyword from a column.
  var: (body, scope) => useNameIfAny(scope, nameInText(body.this)) ?? NOTHING,
  identifier: (body, scope) => useNameIfAny(scope, [body]) ?? NOTHING,
  star: (body, scope) => use(scope, wholeRow(expandStar(body, scope, flowOf))),
  dot: (body, scope, node) => {
    const path = pathOf(node);
    if (path) return useName(scope, path);
    const whole = flowOf(body.this, scope);
    return isStar(body.field) ? whole : fieldOf(whole, [nameIn(scope, body.field)], scope.statement.dialect);
  },
  parameter: ({ index, style }, scope) => {
    const isPosition = scope.statement.dialect === 'snowflake' && style === 'Dollar';
    return isPosition && index ? use(scope, columnAt(scope.relation, index)) : NOTHING;
  },
  // ClickHouse lets any expression have an alias.
  alias: (body, scope) => {
    const flow = flowOf(body.this, scope);
    const { dialect } = scope.statement;
    if (dialect === 'clickhouse') scope.aliases?.flows.set(identifierKey(body.alias, dialect), flow);
    return flow;
  },
  exists: (body, scope) => choosingRows([scope.statement.query(body.this, scope).rows]),
  over: (body, scope) => windowKeys(body, scope),
  window_function: (body, scope) =>
    merge([flowOf([body.this, body.keep], scope), windowKeys(body.over, scope)]),
  function: call,
  aggregate_function: (body, scope) =>
    /^count/i.test(body.name) && body.args.every(isBareStar) ? flowOf(body.filter, scope) : undefined,
  combined_parameterized_agg: (body, scope) => flowOf([body.params, body.expressions], scope),
  operator: (body, scope) => flowOf([body.this, body.expression], scope),
  x_m_l_element: (body, scope) => flowOf(body.expressions, scope),
  next_value_for: () => NOTHING,
  // MySQL's `_utf8'text'`.
  introducer: () => NOTHING,
  unnest: (body, scope) => multiplying(flowOf(body, scope), scope),
  explode: (body, scope) => multiplying(flowOf([body.this], scope), scope),
  explode_outer: (body, scope) => multiplying(flowOf([body.this], scope), scope),
  // `a.lower()` in DuckDB, but `net.host(url)` in BigQuery.
  method_call: (body, scope, node) => {
    const path = pathOf(body.this);
    const receiver = !path
      ? flowOf(body.this, scope)
      : METHODS.includes(scope.statement.dialect) && useNameIfAny(scope, path);
    const flow = merge([flowOf(body.args, scope), receiver || NOTHING]);
    return multipliesRows(functionName(node)) ? multiplying(flow, scope) : flow;
  },
  lambda: ({ parameters, body }, scope) => {
    const { flow, usesParameters } = withParameters(parameters, body, scope);
    if (usesParameters || !JSON_ARROWS.includes(scope.statement.dialect)) return flow;
    return merge([flow, ...parameters.map((name) => useName(scope, [name]))]);
  },
  comprehension: (body, scope) => {
    const names = [body.expression, body.position].flatMap((name) => (name && namesOf(name)) ?? []);
    return merge([
      flowOf(body.iterator, scope),
      withParameters(names, [body.this, body.condition], scope).flow,
    ]);
  },
  // The parser keeps a path as text, with any column in it: `v:items[i]`, and the slice `a[lo:hi]`.
  j_s_o_n_extract: (body, scope) => {
    const path = body.variant_extract ? literalText(body.expression) : undefined;
    if (path === undefined) return undefined;
    const hasPaths = ['snowflake', 'databricks', 'spark'].includes(scope.statement.dialect);
    const code = hasPaths ? (path.match(/(?<=\[)[^\]'"]+(?=\])/g) ?? []).join(' ') : path;
    const names = code.match(/[\p{L}_"][\p{L}\p{N}_$."]*/gu) ?? [];
    return merge([flowOf(body.this, scope), ...names.map((name) => useName(scope, nameInText(name)))]);
  },
  in: ({ is_field, expressions }, scope) =>
    is_field && scope.statement.dialect === 'clickhouse' && expressions.every(pathOf)
      ? refuse('IN with a table')()
      : undefined,
  columns: refuse('COLUMNS()'),
  apply: refuse('APPLY after a star'),
  table: refuse('a table as an argument'),
  // The parser keeps `NOT a LIKE b` as text, and can read it without the NOT.
  raw: ({ sql }, scope) => {
    const parsed = parseSql(`select ${sql.replace(/^not\b/i, '')}`, scope.statement.dialect);
    const expressions = parsed.ok ? as('select', parsed.statements[0])?.expressions : undefined;
    if (expressions?.length !== 1 || JSON.stringify(expressions).includes('{"raw":'))
      refuse('part of an expression')();
    return flowOf(expressions, scope);
  },
  command: refuse('part of an expression'),
});

function subquery(_: never, scope: Scope, node: Node): Flow {
  // The parser also calls some bracketed expressions subqueries.
  const inner = as('subquery', node)?.this;
  if (inner && !Object.keys(inner).some((kind) => QUERIES.has(kind))) return flowOf(inner, scope);
  const relation = scope.statement.query(node, scope);
  const values = everyColumn(relation).map((flow) => use(scope, flow));
  return { inputs: [...values, choosingRows([relation.rows, relation.order ?? NOTHING])] };
}

function call({ args }: Body<'function'>, scope: Scope, node: Node): Flow {
  const { dialect } = scope.statement;
  const name = functionName(node);
  if (name === 'columns') refuse('COLUMNS()')();
  if (name.startsWith('count') && args.every(isBareStar)) return NOTHING;
  if (name === 'identifier') {
    return useName(scope, nameInText(literalText(args[0]) ?? refuse('IDENTIFIER() of a variable')()));
  }
  const flows = args.map((argument, position) => {
    const [word, ...more] = namesOf(argument) ?? [];
    if (!word || more.length > 0) return flowOf(argument, scope);
    const isKeyword =
      !word.quoted && isKeywordArgument(word.name, { name, position, count: args.length, dialect });
    return isKeyword ? NOTHING : flowOf(argument, scope);
  });
  if (name === 'struct') {
    const columns = args.map((argument, at) => {
      const field = as('alias', argument)?.alias ?? pathOf(argument)?.at(-1) ?? bare('');
      return { name: nameIn(scope, field), flow: flows[at] ?? NOTHING };
    });
    if (columns.every((column) => column.name)) return wholeRow({ columns, others: [], rows: NOTHING });
  }

  return multipliesRows(name) ? multiplying({ inputs: flows }, scope) : { inputs: flows };
}

/** `array_agg(t ORDER BY at DESC LIMIT 1)[0]` is how BigQuery picks a row, and it keeps the row's fields. */
function aggregatedRows({ this: value, ...choice }: Body<'array_agg'>, scope: Scope): Flow {
  return pickedFrom(flowOf(value, scope), flowOf(Object.values(choice), scope));
}

function pickedFrom(values: Flow, choice: Flow): Flow {
  const picked = (flow: Flow): Flow => ({ inputs: [flow, choice] });
  const { fields } = values;
  if (!fields || !isComplete(fields)) return picked(values);
  const columns = fields.columns.map(({ name, flow }) => ({ name, flow: picked(flow) }));
  const others = fields.others.map((other) => ({
    ...other,
    column: (name: string) => picked(other.column(name) ?? values),
  }));
  return { ...picked(values), fields: { ...fields, columns, others } };
}

function windowKeys(over: Body<'over'>, scope: Scope): Flow {
  const windows = [...outwards(scope)].find((at) => at.windows)?.windows;
  const chain = new Set([over]);
  for (const { window_name: name } of chain) {
    const named = name && windows?.get(identifierKey(name, scope.statement.dialect));
    if (name && !named) throw new Unresolvable(`there is no window ${name.name}`);
    if (named) chain.add(named);
  }
  return flowOf([...chain], scope);
}

/** A lambda's parameters come from another argument of the same call, which counts already. */
function withParameters(names: Identifier[], body: unknown, scope: Scope) {
  const { dialect, named } = scope.statement;
  const parameter: Flow = { inputs: [] };
  const locals = new Map(names.map((name) => [identifierKey(name, dialect), parameter]));
  const flow = flowOf(body, inside(scope, { locals }));
  return { flow, usesParameters: named.has(parameter) };
}

function multiplying(flow: Flow, scope: Scope): Flow {
  scope.multipliers?.push(flow);
  return flow;
}

/** A name, whichever of three kinds of node the parser chose for it. */
export function namesOf(node: Node): Identifier[] | undefined {
  const word = as('var', node)?.this;
  const identifier = as('identifier', node);
  return pathOf(node) ?? (identifier ? [identifier] : word === undefined ? undefined : [bare(word)]);
}

function isBareStar(node: Node): boolean {
  return as('star', node)?.table === null;
}
