import { objectsIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import type { Column } from '../columns.ts';
import { type ColumnType, type Dialect, dialectOf, readType } from './read-type.ts';

/** A column while it is being put together. */
interface Node {
  details: Column;
  level: Level;
}

/** The columns of a table or of one struct. */
class Level {
  readonly nodes: Node[] = [];
  private readonly byName = new Map<string, Node>();
  private readonly byLowerCase = new Map<string, Node>();

  find(name: string, inAnyCase = true): Node | undefined {
    return this.byName.get(name) ?? (inAnyCase ? this.byLowerCase.get(name.toLowerCase()) : undefined);
  }

  /** The column of this name, which is added if it is new. */
  place(name: string, inAnyCase: boolean): Node {
    const found = this.find(name, inAnyCase);
    if (found) return found;
    const node = { details: { name }, level: new Level() };
    this.nodes.push(node);
    this.byName.set(name, node);
    this.byLowerCase.set(name.toLowerCase(), node);
    return node;
  }

  toColumns(): Column[] {
    return this.nodes.map(({ details, level }) =>
      level.nodes.length > 0 ? { ...details, columns: level.toColumns() } : details,
    );
  }
}

/** More dots than this are no path. */
const DEEPEST = 32;

/**
 * Gives each struct its fields as `columns`, however the source wrote them: in its type, as dotted paths
 * beside it, or under `columns` or `fields`. An array of structs has the fields of its element.
 *
 * `actual`, the table's real columns, tells whether a documented `a.b` is a field or a name with a dot.
 */
export function nestColumns(columns: Column[], service: string, actual: Column[] = []): Column[] {
  const dialect = dialectOf(service);
  const [top, real] = [new Level(), new Level()];
  addAll(real, actual, dialect, new Level());
  addAll(top, columns, dialect, real);
  return top.toColumns();
}

function addAll(level: Level, columns: JsonObject[], dialect: Dialect, real: Level): void {
  const named = columns.filter(
    (column): column is Column => typeof column.name === 'string' && column.name !== '',
  );
  const listed = new Map(named.map((column) => [column.name.toLowerCase(), column]));
  // YAML may document address.city and not address, which is a struct all the same.
  for (const { name, data_type } of dialect.nests ? named : []) {
    const [root = name] = name.split('.', 1);
    const isImplied = !data_type && !listed.has(root.toLowerCase()) && !real.find(root) && !real.find(name);
    if (isImplied && !name.includes('..')) listed.set(root.toLowerCase(), { name: root });
  }
  // Asked once for each struct, whose type may be as long as all its fields together.
  const answers = new Map<Column | undefined, boolean>();
  const isStruct = (parent: Column | undefined) => {
    if (!answers.has(parent)) answers.set(parent, holdsFields(parent, dialect));
    return answers.get(parent);
  };
  const fields: [Node, string[], Column][] = [];
  for (const column of named) {
    const [root = '', ...steps] = column.name.split('.');
    const parent = listed.get(root.toLowerCase()) ?? real.find(root)?.details;
    const isPath = root !== '' && steps.length > 0 && steps.length < DEEPEST && !steps.includes('');
    if (isPath && !real.find(column.name) && isStruct(parent)) {
      fields.push([level.place(parent?.name ?? root, false), steps, column]);
    } else fill(level.place(column.name, false), column, dialect);
  }
  // After their structs, so that a struct's own type decides the order and spelling of its fields.
  for (const [top, steps, column] of fields.sort(([, a], [, b]) => a.length - b.length)) {
    fill(
      steps.reduce((node, step) => node.level.place(step, true), top),
      column,
      dialect,
    );
  }
}

function holdsFields(parent: Column | undefined, dialect: Dialect): boolean {
  if (dialect.nests === 'always') return true;
  // A catalog would have listed the struct too, so DuckDB's lone `Sepal.Length DOUBLE` is a name.
  if (!parent) return false;
  const type = typeOf(parent, dialect);
  return type ? structIn(type) !== undefined : dialect.nests !== undefined;
}

function fill(node: Node, { name: _name, columns, fields, ...details }: Column, dialect: Dialect): void {
  Object.assign(node.details, details);
  const given = objectsIn(columns ?? fields).map(withDataType);
  const type = typeOf(details, dialect);
  const container = type?.isBare ? sparkContainer(type.name, given, 0) : undefined;
  if (container) node.details.data_type = container.text;
  if (type) addFieldsOf(type, node.level);
  if (given.length > 0) addAll(node.level, container?.fields ?? given, dialect, new Level());
}

function addFieldsOf(type: ColumnType, level: Level): void {
  for (const part of structIn(type)?.parts ?? []) {
    if (!part.field) continue;
    const node = level.place(part.field, false);
    node.details.data_type = part.syntax.text;
    addFieldsOf(part, node.level);
  }
}

/** OpenLineage's `fields` have the type under `type`. */
function withDataType(field: JsonObject): JsonObject {
  const { type, ...rest } = field;
  return typeof type === 'string' && rest.data_type === undefined ? { ...rest, data_type: type } : field;
}

function typeOf({ data_type }: JsonObject, dialect: Dialect): ColumnType | undefined {
  return typeof data_type === 'string' && data_type !== '' ? readType(data_type, dialect) : undefined;
}

function structIn(type: ColumnType): ColumnType | undefined {
  if (type.name === 'array' && type.parts[0]) return structIn(type.parts[0]);
  return type.name === 'struct' ? type : undefined;
}

/** Spark's events give an `array` one field, `_element`, and a `map` the fields `key` and `value`. */
function sparkContainer(
  name: string,
  fields: JsonObject[],
  depth: number,
): { text: string; fields: JsonObject[] } | undefined {
  const shape = `${name}:${fields.map((field) => field.name).join()}`;
  if (depth > DEEPEST || (shape !== 'array:_element' && shape !== 'map:key,value')) return undefined;
  if (!fields.every(({ data_type }) => typeof data_type === 'string')) return undefined;
  const parts = fields.map((field) => {
    const [text, inner] = [
      String(field.data_type),
      objectsIn(field.columns ?? field.fields).map(withDataType),
    ];
    return sparkContainer(text.toLowerCase(), inner, depth + 1) ?? { text, fields: inner };
  });
  const text = `${name}<${parts.map((part) => part.text).join(',')}>`;
  return { text, fields: name === 'array' ? (parts[0]?.fields ?? []) : [] };
}
