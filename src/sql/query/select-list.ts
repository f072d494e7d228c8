import type { Dialect, Identifier } from '../dialects.ts';
import { bare, isStar } from '../parser/names.ts';
import { as, functionName, kindOf, type Node } from '../parser/tree.ts';
import { identifierKey } from '../scope/columns.ts';
import {
  anyColumnFrom,
  everyColumn,
  type Flow,
  NO_COLUMNS,
  NOTHING,
  type Relation,
  renamed,
} from '../scope/flow.ts';
import { nameIn, namesIn, type Scope } from '../scope/scope.ts';
import { flowOf, namesOf } from './expression.ts';
import { columnsOfFunction, GIVES_UNKNOWN_COLUMNS } from './functions.ts';
import { expandStar, fieldsOf } from './star.ts';

/** Kinds of node that PostgreSQL names after themselves: `select count(*)` gives the column `count`. */
const NAMED_AFTER_KIND =
  /^(function|aggregate_function|count|sum|avg|min|max|coalesce|lower|upper|unnest|row_number|rank|array_agg|string_agg|round|abs|length|exists)$/;

interface SelectList {
  relation: Relation;
  items: { node: Node; flows: Flow[] }[];
}

/** The output columns, and the flows of each item. Fills `aliases` as it goes. */
export function selectList(nodes: Node[], scope: Scope, aliases: Map<string, Flow>): SelectList {
  const { dialect } = scope.statement;
  const items = nodes.map((node) => {
    const { value, alias } = splitAlias(node, dialect);
    return { node, value, alias, named: { inputs: [] } as Flow, flows: [] as Flow[] };
  });
  const declare = ({ alias, named }: (typeof items)[number]) =>
    alias?.name && aliases.set(identifierKey(alias, dialect), named);
  // ClickHouse can use an alias before the item that has it.
  if (dialect === 'clickhouse') items.forEach(declare);

  const parts = items.map((item): Relation => {
    if (item.alias && dialect === 'clickhouse') aliases.delete(identifierKey(item.alias, dialect));
    const several = severalColumns(item.value, namesIn(scope, as('alias', item.node)?.column_aliases), scope);
    if (several && !item.alias?.name) {
      item.flows = everyColumn(several);
      return several;
    }
    const flow = flowOf(item.value, scope);
    item.named.inputs.push(flow);
    item.named.fields = flow.fields;
    item.flows = [flow];
    declare(item);
    const name = item.alias ?? impliedName(item.value, dialect);
    return { ...NO_COLUMNS, columns: [{ name: name ? nameIn(scope, name) : '', flow: item.named }] };
  });
  const relation: Relation = {
    columns: parts.flatMap(({ columns }) => columns),
    others: [...new Set(parts.flatMap(({ others }) => others))],
    rows: NOTHING,
  };
  return { relation, items };
}

function splitAlias(node: Node, dialect: Dialect): { value: Node; alias?: Identifier } {
  const commented = as('annotated', node);
  if (commented) return splitAlias(commented.this, dialect);
  const aliased = as('alias', node);
  if (aliased) return { value: aliased.this, alias: aliased.alias };
  const subqueryAlias = as('subquery', node)?.alias;
  if (subqueryAlias) return { value: node, alias: subqueryAlias };
  // SQL Server's `total = a + b`.
  const assigned = dialect === 'sqlserver' ? as('eq', node) : undefined;
  const alias = as('column', assigned?.left)?.name;
  return assigned && alias ? { value: assigned.right, alias } : { value: node };
}

/** An item that stands for more than one column: a star, or in Spark a function that gives rows. */
function severalColumns(node: Node, names: string[], scope: Scope): Relation | undefined {
  const { dialect } = scope.statement;
  const star = as('star', node);
  if (star) return expandStar(star, scope, flowOf);
  const dot = as('dot', node);
  if (dot && isStar(dot.field)) return renamed(fieldsOf(flowOf(dot.this, scope)), names);
  const name = functionName(node);
  const isSpark = dialect === 'spark' || dialect === 'databricks';
  const given =
    names.length > 0 ? names : isSpark && /explode/.test(name) && columnsOfFunction(name, dialect);
  if (!given && !(isSpark && GIVES_UNKNOWN_COLUMNS.has(name))) return undefined;
  const flow = flowOf(node, scope);
  if (!given) return { ...NO_COLUMNS, others: [anyColumnFrom(flow)] };
  // A map explodes into `key` and `value`, and only its type would tell.
  const others = names.length > 0 ? [] : [{ expected: false, column: () => flow }];
  return { columns: given.map((each) => ({ name: each, flow })), others, rows: NOTHING };
}

function impliedName(node: Node, dialect: Dialect): Identifier | undefined {
  const name = namesOf(node)?.at(-1) ?? as('dot', node)?.field;
  if (name || (dialect !== 'postgres' && dialect !== 'redshift')) return name;
  const inner = as('cast', node) ?? as('paren', node) ?? as('subscript', node) ?? as('window_function', node);
  if (inner) return impliedName(inner.this, dialect);
  return NAMED_AFTER_KIND.test(kindOf(node)) ? bare(functionName(node)) : undefined;
}
