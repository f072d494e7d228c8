import { objectIn, objectsIn, textIn, textsIn } from '../../../platform/json/loose.ts';
import { isObject, type Json } from '../../../platform/json/values.ts';
import type { Shape } from './aspects.ts';

/**
 * Every field is held as rows of text, so that one rule can add to or remove from any of them:
 *
 *     text        [value]                  properties  [key, value]
 *     list        [name or URN]            flows       [upstream field, downstream field]
 *     owners      [URN, role]              edits       [field path, tag or term] or [field path, '', description]
 */
export type Row = [string, ...string[]];

/** The keys under which the members of DataHub's lists have their URNs. */
const URN_KEYS = ['destinationUrn', 'dataset', 'string', 'tag', 'urn', 'owner', 'schemaFieldUrn'];

function urnIn(item: Json | undefined): string | undefined {
  return isObject(item) ? URN_KEYS.map((key) => textIn(item[key])).find(Boolean) : textIn(item);
}

const itemsIn = (value: Json | undefined) => (Array.isArray(value) ? value : []);

/** The URNs of the tags and terms on a schema's field. */
export function marksOn(field: Json): string[] {
  const { globalTags, glossaryTerms } = objectIn(field);
  const marks = [...itemsIn(objectIn(globalTags).tags), ...itemsIn(objectIn(glossaryTerms).terms)];
  return marks.flatMap((mark) => urnIn(mark) ?? []);
}

/** The rows of a field's whole value. */
export function rowsOf(shape: Shape, value: Json | undefined): Row[] {
  if (shape === 'text') return value === true ? [['true']] : textsIn(value).map((text) => [text]);
  if (shape === 'properties') {
    return Object.entries(objectIn(value)).flatMap(([key, text]) => propertyRow(key, text));
  }
  if (shape === 'flows')
    return objectsIn(value).flatMap((flow) => flowRows(flow.upstreams, flow.downstreams));
  if (shape === 'edits') return objectsIn(value).flatMap(editRows);
  return itemsIn(value).flatMap((item) => memberRow(shape, urnIn(item), item));
}

const propertyRow = (key: string, value: Json | undefined): Row[] =>
  value === undefined || typeof value === 'object' ? [] : [[key, String(value)]];

function memberRow(shape: Shape, urn: string | undefined, item: Json | undefined): Row[] {
  if (!urn) return [];
  const { type, typeUrn } = objectIn(item);
  return shape === 'owners' ? [[urn, textIn(type) ?? '', textIn(typeUrn) ?? '']] : [[urn]];
}

function flowRows(upstreams: Json | undefined, downstreams: Json | undefined): Row[] {
  const targets = textsIn(downstreams);
  return textsIn(upstreams).flatMap((from) => (targets[0] ? targets : ['']).map((to): Row => [from, to]));
}

function editRows(field: Json): Row[] {
  const { fieldPath, description } = objectIn(field);
  const path = textIn(fieldPath);
  if (!path) return [];
  const marks = marksOn(field).map((mark): Row => [path, mark]);
  return [...marks, ...textsIn(description).map((text): Row => [path, '', text])];
}

/** One operation of a PATCH, below its field. `path` addresses a list's member by its keys, not by an index. */
export interface Operation {
  isRemoval: boolean;
  path: string[];
  value?: Json;
}

/** Applies an operation to `rows`, which are by `keyOf`. */
export function patchRows(shape: Shape, rows: Map<string, Row>, { isRemoval, path, value }: Operation): void {
  if (path.length === 0) rows.clear();
  if (isRemoval) {
    for (const [key, row] of rows) if (isAddressed(shape, row, path)) rows.delete(key);
    return;
  }
  const added = path.length === 0 ? rowsOf(shape, value) : addedRows(shape, path, value);
  for (const row of added) rows.set(keyOf(shape, row), row);
}

export const keyOf = (shape: Shape, row: Row) =>
  shape === 'properties' ? row[0] : (shape === 'edits' ? row.slice(0, 2) : row).join('\0');

const isUrn = (step: string) => step.startsWith('urn:li:');

function addedRows(shape: Shape, path: string[], value: Json | undefined): Row[] {
  const [first = '', second] = path;
  if (shape === 'text') return [];
  if (shape === 'properties') return propertyRow(first, value);
  if (shape === 'flows') {
    // /transformation/downstream/query/upstream. Releases before 2024 gave the upstreams as the value.
    if (objectIn(value).upstreams) return rowsOf(shape, [value as Json]);
    return flowRows(path[3] ?? value, second);
  }
  if (shape !== 'edits') return memberRow(shape, urnIn(value) ?? path.find(isUrn), value);
  if (!second) return editRows({ fieldPath: first, ...objectIn(value) });
  const mark = path.findLast(isUrn);
  return mark ? [[first, mark]] : editRows({ fieldPath: first, [second]: value ?? null });
}

function isAddressed(shape: Shape, [first, second = '']: Row, path: string[]): boolean {
  if (shape === 'flows') return second === path[1] && first === (path[3] ?? first);
  if (shape === 'edits') {
    const isMeant = path[1] === 'description' ? second === '' : second === path.findLast(isUrn);
    return first === path[0] && (path.length === 1 || isMeant);
  }
  // An owner's path may go on to a role, and then the owner's other roles stay.
  const role = shape === 'owners' ? path.find((step) => /^[A-Z_]+$/.test(step)) : undefined;
  return path.includes(first) && second === (role ?? second);
}
