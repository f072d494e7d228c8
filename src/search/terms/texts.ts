import { isObject, type Json } from '../../platform/json/values.ts';
import type { AssetRow } from '../../store/rows.ts';
import { FIELD } from './terms.ts';

export type Searchable = Pick<
  AssetRow,
  'urn' | 'type' | 'service' | 'name' | 'description' | 'labels' | 'owners' | 'data'
>;

/** `path` is dotted and has no list indexes, as in `data.columns.name`. */
type Visitor = (text: string, field: number, path: string) => void;

const COLUMN_TEXTS = new Map([
  ['name', FIELD.column],
  ['description', FIELD.columnDescription],
]);

/** Visits every text by which an asset can be found. */
export function visitTexts(asset: Searchable, visit: Visitor): void {
  visit(asset.name, FIELD.name, 'name');
  visit(asset.urn, FIELD.urn, 'urn');
  visit(asset.description, FIELD.description, 'description');
  visit(asset.type, FIELD.other, 'type');
  visit(asset.service, FIELD.other, 'service');
  for (const [key, value] of Object.entries(asset.labels)) {
    visit(key, FIELD.label, 'labels');
    visit(value, FIELD.label, `labels.${key}`);
  }
  for (const { email, name } of asset.owners) {
    visit(email, FIELD.other, 'owners.email');
    if (name) visit(name, FIELD.other, 'owners.name');
  }
  visitData(asset.data, 'data', false, visit);
}

function visitData(value: Json | undefined, path: string, isColumn: boolean, visit: Visitor): void {
  if (typeof value === 'string') visit(value, isColumn ? FIELD.column : FIELD.other, path);
  else if (Array.isArray(value)) for (const item of value) visitData(item, path, isColumn, visit);
  else if (isObject(value)) {
    for (const key of Object.keys(value)) {
      const item = value[key];
      const field = isColumn && COLUMN_TEXTS.get(key);
      if (field && typeof item === 'string') visit(item, field, `${path}.${key}`);
      else visitData(item, `${path}.${key}`, key === 'columns', visit);
    }
  }
}
