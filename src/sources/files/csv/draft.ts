import { quote } from '../../../platform/errors.ts';
import { getOwn, isObject, type Json, type JsonObject, setOwn } from '../../../platform/json/values.ts';
import {
  type Cell,
  readLabels,
  readNullable,
  readOwners,
  readReferences,
  readType,
  refuse,
} from './cells.ts';
import type { Field } from './header.ts';

/** The cells of a row that are not empty. */
export type Cells = Map<Field, Cell>;

const READERS: Partial<Record<Field, (cell: Cell) => Json | undefined>> = {
  type: readType,
  owners: readOwners,
  labels: readLabels,
  upstreams: readReferences,
  downstreams: readReferences,
};

const describesColumn = (field: Field) => field.startsWith('column');

/** Gathers the rows of one asset into a PATCH body. Throws a `CellError` at what does not fit. */
export class Draft {
  private readonly cells: Cells = new Map();
  private readonly data: JsonObject = {};
  private readonly columns = new Map<string, { line: number; column: JsonObject }>();

  add(row: Cells): void {
    for (const [field, cell] of row) if (!describesColumn(field)) this.set(field, cell);
    const name = row.get('column');
    if (name) this.addColumn(name, row);
    else
      for (const [field, cell] of row)
        if (describesColumn(field)) refuse(cell, 'is given, but column is empty');
  }

  toBody(): JsonObject {
    const body: JsonObject = {};
    const labels: JsonObject = {};
    for (const [field, cell] of this.cells) {
      if (field.startsWith('label.')) setOwn(labels, field.slice('label.'.length), cell.text);
      else if (field.startsWith('data.')) setPath(this.data, field.split('.').slice(1), cell.text);
      else {
        const value = (READERS[field] ?? (({ text }) => text))(cell);
        if (value !== undefined) body[field] = value;
      }
    }
    if (Object.keys(labels).length > 0) body.labels = { ...(body.labels as JsonObject), ...labels };
    if (Object.keys(this.data).length > 0) body.data = this.data;
    return body;
  }

  private set(field: Field, cell: Cell): void {
    const earlier = this.cells.get(field);
    if (!earlier) this.cells.set(field, cell);
    else if (earlier.text.normalize() !== cell.text.normalize() && field !== 'type') {
      const cure = field === 'description' ? "a column's goes under column_description" : 'give it once';
      refuse(
        cell,
        `differs from ${quote(earlier.text)} on line ${earlier.line}, for the same asset; ${cure}`,
      );
    }
  }

  /** `address.city` goes inside `address`, if a row above gave that column. */
  private addColumn(name: Cell, row: Cells): void {
    const earlier = this.columns.get(name.text);
    if (earlier) refuse(name, `${quote(name.text)} is on line ${earlier.line} too; remove one of the rows`);
    const dot = name.text.lastIndexOf('.');
    const parent = dot > 0 ? this.columns.get(name.text.slice(0, dot))?.column : undefined;
    const column = toColumn(parent ? name.text.slice(dot + 1) : name.text, row);
    const holder = parent ?? this.data;
    holder.columns ??= [];
    (holder.columns as Json[]).push(column);
    this.columns.set(name.text, { line: name.line, column });
  }
}

function toColumn(name: string, row: Cells): JsonObject {
  const [type, description] = [row.get('column_type'), row.get('column_description')];
  const nullable = row.get('column_nullable');
  return {
    name,
    ...(type && { data_type: type.text }),
    ...(description && { description: description.text }),
    ...(nullable && { is_nullable: readNullable(nullable) }),
  };
}

function setPath(object: JsonObject, [key = '', ...rest]: string[], value: Json): void {
  const existing = getOwn(object, key);
  const inner = isObject(existing) ? existing : {};
  if (rest.length > 0) setPath(inner, rest, value);
  setOwn(object, key, rest.length > 0 ? inner : value);
}
