// Functions in a FROM clause. Their arguments feed their columns, and decide how many rows they give.
import type { Identifier } from '../dialects.ts';
import { bare, pathOf } from '../parser/names.ts';
import { as, type Body, functionName, kindOf, type Node, walk } from '../parser/tree.ts';
import { identifierKey } from '../scope/columns.ts';
import { anyColumnFrom, type Column, type Flow, merge, Unresolvable } from '../scope/flow.ts';
import { nameIn, type Scope, type Source } from '../scope/scope.ts';
import { flowOf, namesOf } from './expression.ts';
import { columnsOfFunction } from './functions.ts';

/** What follows an item of FROM: `WITH ORDINALITY AS u (element, position)`. */
export interface Naming {
  alias?: Identifier | null;
  columns: Identifier[];
  ordinality?: boolean;
}

const COLUMN_DEFINITIONS = ['column_def', 'j_s_o_n_column_def', 'open_j_s_o_n_column_def'];

export function tableFunction(node: Node, naming: Naming, scope: Scope): Source {
  const { dialect } = scope.statement;
  // PostgreSQL's `json_to_record(j) AS r (a int)`.
  const [call, definition] = as('tuple', node)?.expressions ?? [];
  const typed = as('table_alias', definition);
  if (call && typed) {
    const [alias] = (typed.this && namesOf(typed.this)) ?? [];
    return tableFunction(call, { alias, columns: typed.columns.flatMap(definedName) }, scope);
  }
  const name = functionName(node);
  const [wrapped] = as('function', node)?.args ?? [];
  if (name === 'table' && wrapped && !pathOf(wrapped)) return tableFunction(wrapped, naming, scope);
  if (name === 'identifier' || kindOf(node) === 'parameter' || kindOf(node) === 'placeholder') {
    throw new Unresolvable('a table is named by a variable');
  }
  const unnested = as('unnest', node);
  if (unnested) return unnest(unnested, naming, scope);

  const defined: Identifier[] = [];
  const flow = argumentsOf(node, defined, scope);
  const usual = defined.length > 0 ? defined : columnsOfFunction(name, dialect)?.map(bare);
  const ownName = naming.alias ?? bare(name);
  const single = dialect === 'duckdb' ? bare(name) : ownName;
  const names = [
    ...naming.columns,
    ...(usual?.length === 0 ? [single] : (usual ?? [])).slice(naming.columns.length),
  ];
  if (naming.ordinality && naming.columns.length === 0) names.push(bare('ordinality'));
  const isKnown = usual || naming.columns.length > 0;
  return {
    name: [identifierKey(ownName, dialect)],
    relation: {
      columns: names.map((each) => ({ name: nameIn(scope, each), flow })),
      others: [isKnown ? { expected: false, column: () => flow } : anyColumnFrom(flow)],
      rows: flow,
    },
  };
}

/** An array's elements in BigQuery and Redshift: the alias is one element, and its fields are columns. */
export function elementsOf(array: Flow, alias: Identifier | null | undefined, scope: Scope): Source {
  const own = { name: alias ? nameIn(scope, alias) : '', flow: array };
  // Without a type, any name may be a field. Yet most such arrays hold plain values, which a `*` gives whole.
  const untyped = {
    columns: [own],
    others: [{ expected: true, column: () => array, all: alias ? undefined : array }],
  };
  return {
    name: alias ? [identifierKey(alias, scope.statement.dialect)] : [],
    relation: { ...(array.fields ?? untyped), rows: array },
    element: array,
  };
}

function unnest(call: Body<'unnest'>, naming: Naming, scope: Scope): Source {
  const { dialect } = scope.statement;
  const arrays = [call.this, ...(call.expressions ?? [])].map((array) => flowOf(array, scope));
  const all = merge(arrays);
  const alias = naming.alias ?? call.alias;
  const isNumbered = call.with_ordinality || !!naming.ordinality;
  const column = (name: Identifier, flow: Flow): Column => ({ name: nameIn(scope, name), flow });
  if (dialect === 'bigquery') {
    const source = elementsOf(all, alias, scope);
    const offset = isNumbered ? [column(call.offset_alias ?? bare('offset'), all)] : [];
    return { ...source, relation: { ...source.relation, columns: [...source.relation.columns, ...offset] } };
  }

  const usual = arrays.map(() => (arrays.length === 1 && dialect !== 'duckdb' && alias) || bare('unnest'));
  if (isNumbered) usual.push(bare('ordinality'));
  const names = [...naming.columns, ...usual.slice(naming.columns.length)];
  // In Trino a map or an array of rows gives several columns, and which is whose depends on the types.
  const flowAt = (at: number) => (names.length === usual.length && arrays[at]) || all;
  return {
    name: [identifierKey(alias ?? bare('unnest'), dialect)],
    relation: {
      columns: names.map((name, at) => column(name, flowAt(at))),
      others: [{ expected: naming.columns.length === 0 && !!all.fields, column: () => all }],
      rows: all,
    },
  };
}

/** Also gathers the columns that the call itself defines, as JSON_TABLE and OPENJSON do. */
function argumentsOf(call: Node, defined: Identifier[], scope: Scope): Flow {
  if (!/json_table|j_s_o_n_table|open_j_s_o_n|x_m_l_table/.test(kindOf(call))) {
    if (as('stage_reference', call) || as('literal', call)) return merge([]);
    if (as('function', call)?.args.some(namesTable))
      throw new Unresolvable('a table as an argument is not understood');
    return { inputs: [flowOf(call, scope)] };
  }
  const gather = (node: Node, kind: string) => {
    if (COLUMN_DEFINITIONS.includes(kind)) defined.push(...definedName(node));
    return true;
  };
  walk(call, gather);
  const xml = as('x_m_l_table', call);
  return flowOf([(xml ?? as('j_s_o_n_table', call) ?? as('open_j_s_o_n', call))?.this, xml?.passing], scope);
}

function namesTable(argument: Node): boolean {
  return functionName(as('named_argument', argument)?.value ?? argument) === 'table';
}

function definedName(node: Node): Identifier[] {
  const inner = (as('j_s_o_n_column_def', node) ?? as('open_j_s_o_n_column_def', node))?.this;
  const name = as('column_def', node)?.name;
  return name ? [name] : (namesOf(inner ?? node) ?? []);
}
