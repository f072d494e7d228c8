import type { Column } from '../../../model/columns.ts';
import { foldName } from '../../../model/names/naming.ts';
import { warehouseOf } from '../../../model/names/warehouses.ts';
import { nestColumns } from '../../../model/types/nesting.ts';
import { known, objectIn, objectsIn, textIn } from '../../../platform/json/loose.ts';
import type { JsonObject } from '../../../platform/json/values.ts';
import { marksOn } from '../entity/rows.ts';
import type { Named } from '../naming.ts';
import { idOf } from '../urns.ts';

const ANNOTATIONS = /\.?(?:\[(?:version|key|type)=[^\]]*\]\.?)+/;
const HOLDERS = /\.(?:Record|Array|Map|Union)Type$/;
/** More steps than this are no path. */
const DEEPEST = 32;

const isVersion2 = (path: string) => path.startsWith('[version=');
const isInKey = (path: string) => /^\[version=[^\]]*\]\.\[key=true\]/i.test(path);

/** `address` and `zip`, for `[version=2.0].[type=struct].address.[type=int].zip`. */
function stepsIn(path: string, { asset, isShared }: Named): string[] {
  const steps = isVersion2(path) ? path.split(ANNOTATIONS).filter(Boolean) : [path];
  // A message that is one bare value has no name.
  if (steps.length === 0) return [isInKey(path) ? 'key' : 'value'];
  return isShared ? steps.map((step) => foldName(asset.service, step)) : steps;
}

/** The dotted name of the column that a field path means. */
export const columnAt = (path: string, holder: Named) => stepsIn(path, holder).join('.');

/** A schema's fields as columns, with those of a struct nested in it. */
export function columnsOf(schema: JsonObject, named: Named): Column[] {
  const fields = objectsIn(schema.fields).filter(({ fieldPath }) => textIn(fieldPath));
  const pathOf = (field: JsonObject) => field.fieldPath as string;
  const holders = new Set(fields.filter((field) => HOLDERS.test(classOf(field))).map(pathOf));
  const inValue = new Set(
    fields.flatMap((field) => (isInKey(pathOf(field)) ? [] : stepsIn(pathOf(field), named).slice(0, 1))),
  );
  // Connectors that do not know say that nothing is nullable.
  const knowsNulls = warehouseOf(named.entity.platform) || fields.some(({ nullable }) => nullable === true);

  const tree = new ColumnTree();
  for (const field of fields) {
    const path = pathOf(field);
    const isDottedPath = !isVersion2(path) && holders.has(path.split('.', 1)[0] as string);
    const steps = (isDottedPath ? path.split('.') : [path]).flatMap((step) => stepsIn(step, named));
    const type = typeOf(field, steps.at(-1) as string);
    // A message's key and value may both have an `id`.
    if (isInKey(path) && inValue.has(steps[0] as string)) steps[0] += ' (key)';
    const column = tree.at(steps.includes('') || steps.length > DEEPEST ? [steps.join('.')] : steps);
    // A union is listed once for itself, and again for each of its members.
    if (column.description !== undefined) continue;
    const labels = marksOn(field).map(idOf);
    const details = known({
      data_type: type,
      is_nullable: knowsNulls && typeof field.nullable === 'boolean' ? field.nullable : undefined,
      description: textIn(field.description) ?? '',
      labels: labels.length > 0 ? labels : undefined,
      in_key: isInKey(path) || undefined,
    });
    Object.assign(column, details);
  }
  return named.isShared ? nestColumns(tree.columns, named.asset.service) : tree.columns;
}

/** Columns that are added by their paths, in any order. */
export class ColumnTree {
  readonly columns: Column[] = [];
  private readonly byPath = new Map<string, Column>();

  /** The column at a path. It is added if it is new, and so are those that hold it. */
  at(steps: string[]): Column {
    const found = this.byPath.get(steps.join('\0'));
    if (found) return found;
    const column = { name: steps.at(-1) as string };
    const parent = steps.length > 1 ? this.at(steps.slice(0, -1)) : undefined;
    if (parent) parent.columns ??= [];
    ((parent?.columns ?? this.columns) as Column[]).push(column);
    this.byPath.set(steps.join('\0'), column);
    return column;
  }
}

/** Such as `com.linkedin.schema.StringType`. */
const classOf = (field: JsonObject) => Object.keys(objectIn(objectIn(field.type).type))[0] ?? '';

function typeOf(field: JsonObject, name: string): string | undefined {
  const native = textIn(field.nativeDataType);
  const annotations =
    /(?:\[type=[^\]]*\]\.?)+(?=[^[]*$)/.exec(String(field.fieldPath).slice(-1000))?.[0] ?? '';
  const types = [...annotations.matchAll(/=([^\]]*)/g)].map(([, type]) => type);
  // For Avro, connectors give the field's name as its native type. The path has the real one.
  if (types.length === 0 || (native && native !== name)) return native && asSql(native);
  const container = types.find((type) => type === 'union' || type === 'array' || type === 'map');
  return container === 'array' ? `array<${types.at(-1)}>` : (container ?? types.at(-1));
}

/** Some connectors give a type as Python prints it, such as `VARCHAR(length=50)` or `INTEGER()`. */
function asSql(type: string): string | undefined {
  if (/^(?:NullType\(\)|NULL|UNKNOWN)$/i.test(type)) return undefined;
  // ROW([('zip', INTEGER())]) has its fields beside it, as columns.
  if (type.includes("[('")) return type.slice(0, type.indexOf('('));
  return type
    .replace(/ COLLATE .*$/s, '')
    .replace(/\b(?:length|precision|scale|fsp)=(?=\d)/g, '')
    .replace(/(?:, )?unsigned=True(.*)$/s, '$1 UNSIGNED')
    .replace(/(?:, )?timezone=True(.*)$/s, '$1 WITH TIME ZONE')
    .replace(/(?<=[(, ])(?:charset|collation|asdecimal|timezone)=[\w']+(?:, )?/g, '')
    .replace(/, \)/g, ')')
    .replaceAll('()', '');
}
