// A FROM clause: its sources, and what joining them gives.
import type { Identifier } from '../dialects.ts';
import { dotted, pathOf, splitName, tableName } from '../parser/names.ts';
import { as, type Body, kindOf, type Node } from '../parser/tree.ts';
import { NO_COLUMNS, type Relation, Unresolvable } from '../scope/flow.ts';
import { inside, namesIn, type Scope, type Source } from '../scope/scope.ts';
import { namesOf } from './expression.ts';
import { QUERIES } from './functions.ts';
import { arrayJoin, joined, sideBySide } from './joins.ts';
import { matchRecognize, pivot, unpivot } from './reshape.ts';
import { namedTable, nameInCall, sourceOf } from './sources.ts';
import { type Naming, tableFunction } from './table-functions.ts';

export interface From {
  sources: Source[];
  relation: Relation;
  /** ON conditions are resolved later, since in some dialects they can use the select list's aliases. */
  conditions: { condition: unknown; scope: Scope }[];
}

const EMPTY: From = { sources: [], relation: NO_COLUMNS, conditions: [] };
const UNNAMED: Naming = { columns: [] };

export function resolveFrom(
  items: Node[],
  joins: Body<'join'>[],
  views: Body<'lateral_view'>[],
  outer: Scope,
  before = EMPTY,
): From {
  const from: From = { sources: [], relation: NO_COLUMNS, conditions: [] };
  const soFar = (): From =>
    before === EMPTY
      ? from
      : {
          ...from,
          sources: [...before.sources, ...from.sources],
          relation: sideBySide(before.relation, from.relation, outer),
        };
  const add = (item: From, relation = sideBySide(from.relation, item.relation, outer)) => {
    from.sources = from.sources.concat(item.sources);
    from.conditions.push(...item.conditions);
    from.relation = { ...relation, order: from.relation.order ?? item.relation.order };
  };
  for (const item of items) add(resolveItem(item, UNNAMED, { outer, before: soFar() }));

  // The parser lists LATERAL VIEWs apart from joins, so with one, every ON has to see the whole clause.
  const late: unknown[] = [];
  for (const join of joins) {
    if (join.kind === 'Array' || join.kind === 'LeftArray') {
      from.relation = arrayJoin(join.this, scopeOf(from, outer));
      continue;
    }
    const isLateral = /Apply|Lateral/.test(join.kind);
    const right = resolveItem(join.this, UNNAMED, { outer, before: soFar(), isLateral });
    const relation = joined(from.relation, right.relation, join, outer);
    const visible = /Semi|Anti/.test(join.kind) ? sideBySide(from.relation, right.relation, outer) : relation;
    add(right, relation);
    const condition = [join.on, join.match_condition];
    if (join.deferred_condition || views.length > 0) late.push(condition);
    else from.conditions.push({ condition, scope: scopeOf({ ...from, relation: visible }, outer) });
    for (const reshaping of join.pivots ?? []) Object.assign(from, reshape(reshaping, from, outer));
  }
  for (const view of views) {
    const naming = { alias: view.table_alias, columns: view.column_aliases };
    add(only(tableFunction(view.this, naming, scopeOf(soFar(), outer))));
  }
  from.conditions.push({ condition: late, scope: scopeOf(from, outer) });
  return from;
}

interface Place {
  outer: Scope;
  /** What stands to its left. */
  before: From;
  isLateral?: boolean;
}

function resolveItem(node: Node, naming: Naming, place: Place): From {
  const { outer, before } = place;
  const named = (alias: Identifier | null | undefined, columns: Identifier[] = []): Naming =>
    alias?.name || columns.length > 0 ? { alias, columns } : naming;
  const lateral = scopeOf(before, outer);

  const wrapper = as('paren', node) ?? as('annotated', node);
  if (wrapper) return resolveItem(wrapper.this, naming, place);
  const alias = as('alias', node);
  if (alias) return resolveItem(alias.this, named(alias.alias, alias.column_aliases), place);
  const table = as('table', node);
  if (table) {
    const name = table.identifier_func
      ? nameInCall(table.identifier_func)
      : tableName(table, outer.statement.dialect);
    if (!name) throw new Unresolvable('a table is named by a variable');
    // The parser takes Databricks' `STREAM t` for a table with an alias.
    const isStream = outer.statement.dialect === 'databricks' && /^stream$/i.test(dotted(name));
    if (isStream && table.alias && !table.alias_explicit_as)
      return only(namedTable([table.alias], naming, lateral));
    return only(namedTable(name, named(table.alias, table.column_aliases), lateral));
  }
  const name = nameInCall(node) ?? pathOf(node)?.flatMap((part) => (part.quoted ? [part] : splitName(part)));
  if (name) return only(namedTable(name, naming, lateral));

  const keyword = as('lateral', node);
  if (keyword) {
    const spell = (each: string) => ({
      name: each,
      quoted: !!keyword.alias_quoted && each === keyword.alias,
    });
    const own = named(keyword.alias ? spell(keyword.alias) : undefined, keyword.column_aliases?.map(spell));
    return resolveItem(
      keyword.this,
      { ...own, ordinality: !!keyword.ordinality },
      { ...place, isLateral: true },
    );
  }
  const nested = as('joined_table', node);
  if (nested) {
    const from = resolveFrom([nested.left], nested.joins, nested.lateral_views, outer, before);
    const own = named(nested.alias);
    return own.alias ? { ...only(sourceOf(from.relation, own, outer)), conditions: from.conditions } : from;
  }
  const reshaped = as('pivot', node) ?? as('unpivot', node) ?? as('match_recognize', node);
  if (reshaped?.this) {
    const from = reshape(node, resolveItem(reshaped.this, UNNAMED, place), outer);
    return naming.alias ? { ...from, ...only(sourceOf(from.relation, naming, outer)) } : from;
  }
  if (QUERIES.has(kindOf(node))) {
    const query = as('subquery', node) ?? as('values', node);
    const own = named(query?.alias, query?.column_aliases);
    const inner = as('subquery', node)?.this;
    if (inner && !QUERIES.has(kindOf(inner))) return resolveItem(inner, own, place);
    const scope = place.isLateral || as('subquery', node)?.lateral ? lateral : unlessLateral(before, outer);
    return only(sourceOf(outer.statement.query(node, scope), own, outer));
  }
  // Redshift's `c.orders AS o AT i`.
  const indexed = as('at_index', node);
  if (indexed) {
    const from = resolveItem(indexed.this, naming, place);
    const index = namesIn(outer, namesOf(indexed.expression)).map((each) => ({
      name: each,
      flow: from.relation.rows,
    }));
    return { ...from, relation: { ...from.relation, columns: [...from.relation.columns, ...index] } };
  }
  return only(tableFunction(node, naming, lateral));
}

/** DuckDB needs no LATERAL, so there a subquery sees the columns that its left side is known to have. */
function unlessLateral({ sources, relation }: From, outer: Scope): Scope {
  return outer.statement.dialect === 'duckdb'
    ? inside(outer, { sources, relation: { ...relation, others: [] } })
    : outer;
}

function reshape(node: Node, from: From, outer: Scope): From {
  const scope = scopeOf(from, outer);
  const [pivoted, unpivoted, matched] = [as('pivot', node), as('unpivot', node), as('match_recognize', node)];
  const relation = pivoted
    ? pivot(pivoted, scope)
    : unpivoted
      ? unpivot(unpivoted, scope)
      : matched && matchRecognize(matched, scope);
  if (!relation) throw new Unresolvable(`${kindOf(node)} after a join is not understood`);
  const naming = {
    alias: (pivoted ?? unpivoted ?? matched)?.alias,
    columns: (pivoted ?? unpivoted)?.alias_columns ?? [],
  };
  return { ...only(sourceOf(relation, naming, outer, from.sources[0]?.name)), conditions: from.conditions };
}

function only(source: Source): From {
  return { sources: [source], relation: source.relation, conditions: [] };
}

function scopeOf({ sources, relation }: From, outer: Scope): Scope {
  return inside(outer, { sources, relation });
}
