// The items of a FROM clause that are given by name.
import type { Identifier } from '../dialects.ts';
import { nameInText, pathOf } from '../parser/names.ts';
import { as, functionName, literalText, type Node } from '../parser/tree.ts';
import { identifierKey, knownColumn } from '../scope/columns.ts';
import { NO_COLUMNS, type Relation, renamed } from '../scope/flow.ts';
import { findSource, useName } from '../scope/lookup.ts';
import { nameIn, namesIn, outwards, type Scope, type Source } from '../scope/scope.ts';
import { elementsOf, type Naming } from './table-functions.ts';

/** A CTE, a real table, or in BigQuery and Redshift an array of an earlier source: `from t, t.tags`. */
export function namedTable(name: Identifier[], naming: Naming, scope: Scope): Source {
  const { dialect, tables } = scope.statement;
  const keys = name.map((part) => identifierKey(part, dialect));
  const [first, second] = name;
  if (first && !second) {
    for (const { ctes } of outwards(scope)) {
      const relation = ctes?.get(keys[0] ?? '')?.();
      if (relation) return sourceOf(relation, naming, scope, keys);
    }
    if (keys[0]?.toLowerCase() === 'dual' && !tables.exists(name)) return sourceOf(NO_COLUMNS, naming, scope);
  }
  const holder =
    first && second && (dialect === 'bigquery' || dialect === 'redshift') && findSource(scope, [first]);
  if (holder && (knownColumn(holder.relation, nameIn(scope, second), dialect) || !tables.exists(name))) {
    return elementsOf(useName(scope, name), naming.alias ?? name.at(-1), scope);
  }
  return sourceOf(tables.relationOf(name), naming, scope, keys);
}

/** Snowflake's `identifier('db.t')` and `table('db.t')`, and Databricks' `stream(db.t)`. */
export function nameInCall(node: Node): Identifier[] | undefined {
  const args = as('function', node)?.args;
  if (args?.[0] && functionName(node) === 'stream') return pathOf(args[0]);
  const text = args && /^(identifier|table)$/.test(functionName(node)) ? literalText(args[0]) : undefined;
  return text === undefined ? undefined : nameInText(text);
}

export function sourceOf(
  relation: Relation,
  { alias, columns }: Naming,
  scope: Scope,
  ownName: string[] = [],
): Source {
  return {
    name: alias?.name ? [identifierKey(alias, scope.statement.dialect)] : ownName,
    relation: renamed(relation, namesIn(scope, columns)),
  };
}
