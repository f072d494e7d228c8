// What a name such as `a`, `t.a` or `db.t.address.city` means in a scope.
import type { Dialect, Identifier } from '../dialects.ts';
import { dotted, splitName } from '../parser/names.ts';
import { anyOf, candidates, columnOf, fieldOf, identifierKey, keyOf, knownColumn } from './columns.ts';
import {
  doubting,
  everyColumn,
  type Flow,
  isComplete,
  NOTHING,
  type Relation,
  Unresolvable,
  wholeRow,
} from './flow.ts';
import { isBuiltInName } from './keywords.ts';
import { namesIn, outwards, type Scope, type Source } from './scope.ts';

/** Where a table's name can stand for its row, as in `to_json(t)`. */
const WHOLE_ROWS: Dialect[] = ['postgres', 'bigquery', 'duckdb'];

/** A name that must be a column. */
export function useName(scope: Scope, path: Identifier[]): Flow {
  const flow = useNameIfAny(scope, path) ?? lastResort(scope, path);
  if (!flow) throw new Unresolvable(`nothing in its FROM clause has the column ${dotted(path)}`);
  return use(scope, flow);
}

/** A name that is a column if a table has it or may have it, and otherwise something else. */
export function useNameIfAny(scope: Scope, path: Identifier[]): Flow | undefined {
  const { dialect } = scope.statement;
  const names = partsOf(path, scope);
  const [first = '', ...fields] = names;
  const position = dialect === 'duckdb' && /^#\d+$/.test(first) && Number(first.slice(1));
  if (position) return use(scope, columnAt(scope.relation, position));
  const possible: Flow[] = [];
  for (const at of outwards(scope)) {
    const certain = at.locals?.get(keyOf(first, dialect));
    const found = certain ? fieldOf(certain, fields, dialect) : findInFrom(at, names);
    const alias = certain ? undefined : at.aliases?.flows.get(keyOf(first, dialect));
    if (!found) possible.push(...candidates(at.relation.others, first, true));
    if (!found && !alias) continue;
    // In `t.a`, a table that is called t rules out an unknown column that is called t.
    const meanings = fields.length > 0 && found ? [] : possible;
    if (found) meanings.push(found);
    if (alias && (!found || (at.aliases?.rivalsColumns && fields.length === 0))) {
      meanings.push(fieldOf(alias, fields, dialect));
    }
    return use(scope, anyOf(meanings));
  }
  if (isBuiltInName(path, dialect)) return NOTHING;
  // What may be a field of an array's elements may also be a column that a table has just lost.
  const relations = [...outwards(scope)].map(({ relation }) => relation);
  if (possible.length > 0 && relations.every(isComplete)) {
    const lost = relations.flatMap(({ others }) => candidates(others, first, false));
    for (const flow of lost) scope.statement.guessed.add(flow);
  }
  return use(scope, anyOf(possible.map((flow) => fieldOf(flow, fields, dialect))));
}

export function use<Used extends Flow | undefined>(scope: Scope, flow: Used): Used {
  if (flow) scope.statement.named.add(flow);
  return flow;
}

/** The source that `t` or `schema.t` names, in the nearest scope that has one. */
export function findSource(scope: Scope, path: Identifier[]): Source | undefined {
  const keys = path.map((part) => identifierKey(part, scope.statement.dialect));
  for (const at of outwards(scope)) {
    const [source] = sourcesNamed(at, keys);
    if (source) return source;
  }
  return undefined;
}

/** The column that `GROUP BY 2` or Snowflake's `$2` means. */
export function columnAt(relation: Relation, position: number): Flow {
  if (!isComplete(relation))
    return doubting('a column is chosen by an unknown position', everyColumn(relation));
  const column = relation.columns[position - 1];
  if (!column) throw new Unresolvable(`there is no column at position ${position}`);
  return column.flow;
}

function partsOf(path: Identifier[], scope: Scope): string[] {
  return namesIn(scope, scope.statement.dialect === 'bigquery' ? path.flatMap(splitName) : path);
}

function findInFrom(scope: Scope, names: string[]): Flow | undefined {
  const { dialect } = scope.statement;
  const keys = names.map((name) => keyOf(name, dialect));
  scope.statement.spend(scope.sources.length + scope.relation.others.length);
  const unqualified = () => {
    const column = knownColumn(scope.relation, names[0] ?? '', dialect);
    return column && fieldOf(column, names.slice(1), dialect);
  };

  for (let length = names.length - 1; length > 0; length--) {
    const sources = sourcesNamed(scope, keys.slice(0, length));
    if (sources.length === 0) continue;
    const [name = '', ...fields] = names.slice(length);
    const known = anyOf(sources.flatMap(({ relation }) => knownColumn(relation, name, dialect) ?? []));
    if (known) return fieldOf(known, fields, dialect);
    const guesses = sources.flatMap((source) => unlistedColumn(source, name, dialect) ?? []);
    return anyOf([...guesses, unqualified() ?? []].flat());
  }

  const [source] = names.length === 1 ? sourcesNamed(scope, keys) : [];
  if (source?.element && dialect === 'bigquery') return source.element;
  const row =
    source && (source.element ?? (WHOLE_ROWS.includes(dialect) ? wholeRow(source.relation) : undefined));
  return unqualified() ?? row;
}

function unlistedColumn({ relation, element }: Source, name: string, dialect: Dialect): Flow | undefined {
  if (dialect === 'snowflake' && /^\$\d+$/.test(name)) return columnAt(relation, Number(name.slice(1)));
  return isBuiltInName([{ name, quoted: false }], dialect, 'of a table')
    ? NOTHING
    : (columnOf(relation, name, dialect) ?? element);
}

/** `orders` and `shop.orders` both name `db.shop.orders`, and the reverse holds too. */
function sourcesNamed({ sources }: Scope, keys: string[]): Source[] {
  const alike = sources.filter(({ name }) => name.length > 0 && endsWith(name, keys));
  return alike.length > 0 || keys.length === 1
    ? alike
    : sources.filter(
        ({ name }) => name.length > 0 && endsWith(keys, name) && !startsWithSource(sources, keys),
      );
}

function startsWithSource(sources: Source[], [first]: string[]): boolean {
  return sources.some(({ name }) => name.at(-1) === first);
}

function endsWith(whole: string[], end: string[]): boolean {
  return (
    end.length <= whole.length && end.every((part, at) => part === whole[whole.length - end.length + at])
  );
}

/** What is known of a table may be out of date, or the change being checked may have dropped the column. */
function lastResort(scope: Scope, path: Identifier[]): Flow | undefined {
  const [name = '', ...fields] = partsOf(path, scope);
  const scopes = [...outwards(scope)];
  if (fields.length > 0 && scopes.some((at) => findSource(at, path.slice(0, 1)))) return undefined;
  return anyOf(scopes.flatMap(({ relation }) => candidates(relation.others, name, false)));
}
