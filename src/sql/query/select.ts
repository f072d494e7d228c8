import type { Dialect } from '../dialects.ts';
import { pathOf } from '../parser/names.ts';
import { as, type Body, literalText, type Node } from '../parser/tree.ts';
import { identifierKey, knownColumn } from '../scope/columns.ts';
import { everyColumn, type Flow, merge, NOTHING, type Relation } from '../scope/flow.ts';
import { columnAt, use } from '../scope/lookup.ts';
import { inside, nameIn, type Scope } from '../scope/scope.ts';
import { flowOf } from './expression.ts';
import { resolveFrom } from './from.ts';
import { hasAggregate } from './functions.ts';
import { selectList } from './select-list.ts';
import { exclude, fieldsOf } from './star.ts';

/** Where a select list's alias can be used later in the list, and in WHERE and ON. */
const LATERAL_ALIASES: Dialect[] = ['snowflake', 'redshift', 'duckdb', 'databricks', 'spark', 'clickhouse'];
/** Where GROUP BY prefers an alias to a column of the same name. */
const GROUPS_BY_ALIAS: Dialect[] = ['bigquery', 'clickhouse'];
const HIERARCHY_COLUMNS = ['LEVEL', 'CONNECT_BY_ISLEAF', 'CONNECT_BY_ISCYCLE'];

/** `onScope` is told the scope of the select list, for ClickHouse's `WITH a + 1 AS b`. */
export function resolveSelect(
  select: Body<'select'>,
  outer: Scope,
  onScope: (scope: Scope) => void,
): Relation {
  const { dialect } = outer.statement;
  const aliases = new Map<string, Flow>();
  const seeing = (scope: Scope, rivalsColumns: boolean) => ({
    ...scope,
    aliases: { flows: aliases, rivalsColumns },
  });
  const lateral = (scope: Scope) =>
    LATERAL_ALIASES.includes(dialect) ? seeing(scope, dialect === 'clickhouse') : scope;

  const from = resolveFrom(select.from?.expressions ?? [], select.joins, select.lateral_views, outer);
  const rows = [from.relation.rows];
  const scope = inside(outer, {
    sources: from.sources,
    relation: from.relation,
    windows: new Map(select.windows?.map(({ name, spec }) => [identifierKey(name, dialect), spec])),
    locals: select.connect ? new Map(HIERARCHY_COLUMNS.map((name) => [name, NOTHING])) : undefined,
    multipliers: rows,
  });
  const list = selectList(select.expressions, lateral(scope), aliases);
  const output = exclude(list.relation, select.exclude?.flatMap((name) => pathOf(name) ?? []) ?? [], scope);
  onScope(lateral(scope));

  for (const { condition, scope: joined } of from.conditions) rows.push(flowOf(condition, lateral(joined)));
  rows.push(flowOf([select.prewhere, select.where_clause, select.connect], lateral(scope)));
  const late = seeing(scope, true);
  rows.push(flowOf([select.having, select.qualify], late));

  const keys = select.group_by?.expressions ?? [];
  const grouping = seeing(scope, GROUPS_BY_ALIAS.includes(dialect));
  for (const key of keys.flatMap(groupingKeys)) rows.push(byPosition(key, output) ?? flowOf(key, grouping));
  if (select.group_by?.all && keys.length === 0) {
    rows.push(merge(list.items.flatMap(({ node, flows }) => (hasAggregate(node) ? [] : flows))));
  }
  const distinctOn = select.distinct_on ?? [];
  if (select.distinct && distinctOn.length === 0) rows.push(merge(everyColumn(output)));
  const onePer = [...distinctOn, ...(select.limit_by ?? [])];
  rows.push(sortKeys(onePer, output, late));

  // These only break the query if their columns go.
  flowOf([select.windows, select.distribute_by], late);
  const sorted = [select.order_by, select.sort_by, select.cluster_by].flatMap((by) => by?.expressions ?? []);
  const order =
    sorted.length > 0
      ? sortKeys(
          sorted.map((key) => key.this),
          output,
          late,
        )
      : from.relation.order;
  // A sorted subquery decides what `string_agg` gives, and which rows Oracle's `rownum <= 10` keeps.
  const usesOrder = from.relation.order && (dialect === 'oracle' || hasAggregate(select.expressions));
  if (usesOrder) rows.push(from.relation.order ?? NOTHING);
  const limits = [select.limit, select.offset, select.fetch, select.top].filter(Boolean);
  if (limits.length > 0 || onePer.length > 0) rows.push(order ?? NOTHING, limitFlow(limits, outer));

  const [value] = output.columns;
  const shape =
    select.kind === 'VALUE' && value && outer.parent === undefined ? fieldsOf(value.flow) : output;
  return { ...shape, rows: { inputs: rows }, order };
}

/** A key of ORDER BY or DISTINCT ON: a position, the name of an output column, or any expression. */
export function sortKeys(keys: Node[], output: Relation, scope: Scope): Flow {
  const flows = keys.map((key) => {
    const [word, ...more] = pathOf(key) ?? [];
    if (!word || more.length > 0) return byPosition(key, output) ?? flowOf(key, scope);
    if (isAll(key)) return merge(everyColumn(output));
    return knownColumn(output, nameIn(scope, word), scope.statement.dialect) ?? flowOf(key, scope);
  });
  return use(scope, merge(flows));
}

/** A limit may be a subquery. */
export function limitFlow(limits: unknown[], scope: Scope): Flow {
  const locals = new Map([[identifierKey({ name: 'all', quoted: false }, scope.statement.dialect), NOTHING]]);
  return flowOf(limits, inside(scope, { locals }));
}

function isAll(node: Node): boolean {
  const name = as('column', node)?.name;
  return name?.name.toLowerCase() === 'all' && !name.quoted;
}

function byPosition(key: Node, output: Relation): Flow | undefined {
  const isNumber = as('literal', key)?.literal_type === 'number';
  return isNumber ? columnAt(output, Number(literalText(key))) : undefined;
}

/** Opens ROLLUP, CUBE and GROUPING SETS, which may hold positions too. */
function groupingKeys(key: Node): Node[] {
  const call = as('function', key);
  const paren = as('paren', key);
  const inner =
    call && /^(rollup|cube|grouping sets)$/i.test(call.name)
      ? call.args
      : (as('tuple', key) ?? as('rollup', key) ?? as('cube', key) ?? as('grouping_sets', key))?.expressions;
  return (inner ?? (paren && [paren.this]))?.flatMap(groupingKeys) ?? [key];
}
