import type { Identifier } from '../dialects.ts';
import { splitName } from '../parser/names.ts';
import type { Body, Node } from '../parser/tree.ts';
import { columnOf, columnsNamed, fieldOf, without } from '../scope/columns.ts';
import {
  anyColumnFrom,
  type Column,
  type Flow,
  NOTHING,
  type Relation,
  Unresolvable,
} from '../scope/flow.ts';
import { findSource, use, useName } from '../scope/lookup.ts';
import { nameIn, namesIn, type Scope } from '../scope/scope.ts';

/** The columns of `*`, `t.*` or `address.*`, after EXCEPT or EXCLUDE, REPLACE and RENAME. */
export function expandStar(
  star: Body<'star'>,
  scope: Scope,
  flowOf: (node: Node, scope: Scope) => Flow,
): Relation {
  const whole = star.table ? starOf(star.table, scope) : scope.relation;
  scope.statement.spend(whole.columns.length);
  let relation = exclude(whole, star.except ?? [], scope);
  for (const { alias, this: value } of star.replace ?? []) {
    relation = change(relation, alias, scope, ({ name }) => ({ name, flow: flowOf(value, scope) }));
  }
  for (const [from, to] of star.rename ?? []) {
    relation = change(relation, from, scope, ({ flow }) => ({ name: nameIn(scope, to), flow }));
  }
  return relation;
}

/** The columns of `(value).*`. */
export function fieldsOf(flow: Flow): Relation {
  return flow.fields ?? { columns: [], others: [anyColumnFrom(flow)], rows: NOTHING };
}

/** An excluded column is still named: the query fails without it. */
export function exclude(relation: Relation, excluded: Identifier[], scope: Scope): Relation {
  const { dialect } = scope.statement;
  const names = excluded.flatMap((identifier) => {
    const path = identifier.quoted ? [identifier] : splitName(identifier);
    const [name = '', ...fields] = namesIn(scope, path);
    if (fields.length === 0) {
      use(scope, columnOf(relation, name, dialect));
      return [name];
    }
    // DuckDB's `t.a` leaves the other tables' a. Spark's `address.city` leaves the rest of address.
    const source = findSource(scope, path.slice(0, -1));
    const flow = source
      ? useName(scope, path)
      : use(scope, fieldOf(columnOf(relation, name, dialect) ?? NOTHING, fields, dialect));
    relation = { ...relation, columns: relation.columns.filter((column) => !source || column.flow !== flow) };
    return [];
  });
  return without(relation, names, dialect);
}

function starOf(qualifier: Identifier, scope: Scope): Relation {
  // Of a name with several parts, the parser does not keep which were quoted.
  const spellings = [[qualifier], splitName(qualifier), splitName({ ...qualifier, quoted: true })];
  for (const path of [...spellings, splitName(qualifier).slice(-1)].filter((each) => each.length > 0)) {
    const source = findSource(scope, path);
    if (source?.element && scope.statement.dialect === 'bigquery') return fieldsOf(source.element);
    if (source) return source.relation;
  }
  return fieldsOf(useName(scope, splitName(qualifier)));
}

function change(
  relation: Relation,
  target: Identifier,
  scope: Scope,
  into: (column: Column) => Column,
): Relation {
  const { dialect } = scope.statement;
  const name = nameIn(scope, target);
  const flow = use(scope, columnOf(relation, name, dialect));
  if (!flow) throw new Unresolvable(`the star has no column ${target.name}`);
  const [known] = columnsNamed(relation.columns, name, dialect);
  if (known)
    return { ...relation, columns: relation.columns.map((each) => (each === known ? into(each) : each)) };
  return { ...without(relation, [name], dialect), columns: [...relation.columns, into({ name, flow })] };
}
