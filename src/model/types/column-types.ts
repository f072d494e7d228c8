import { EXACT_BITS, INTEGERS, type IntegerType, READ_AS_STRING, WIDER } from './common.ts';
import { type ColumnType, type Dialect, dialectOf, readType } from './read-type.ts';

type Comparison = (a: ColumnType, b: ColumnType, dialect: Dialect) => boolean;

/** Compares two spellings in the warehouse that an asset's `service` names. */
function compare(comparison: Comparison, a: string, b: string, service: string): boolean {
  const dialect = dialectOf(service);
  return comparison(readType(a, dialect), readType(b, dialect), dialect);
}

/** Whether two spellings are one type, as `INT64` and `INTEGER` are in BigQuery. */
export function isSameType(a: string, b: string, service = ''): boolean {
  return a === b || compare(isSame, a, b, service);
}

/**
 * Whether `type` says what `exact` says or less: it leaves out sizes (`varchar` for `varchar(40)`) or fields
 * (`RECORD` for `STRUCT<zip INT64>`), or it is an engine's `string` for any kind of text.
 */
export function isVaguerType(type: string, exact: string, service = ''): boolean {
  return compare(isVaguer, type, exact, service);
}

/** Whether every value of the old type is known to fit the new one. */
export function holdsAllOf(newer: string, older: string, service = ''): boolean {
  return newer === older || compare(holds, newer, older, service);
}

/** Whether both are structs, or arrays of structs of one depth, so that only their fields can differ. */
export function differOnlyInFields(a: string, b: string, service = ''): boolean {
  return compare(areStructs, a, b, service);
}

const areStructs: Comparison = (a, b, dialect) =>
  a.name === b.name && (a.name === 'struct' || (a.name === 'array' && everyPart(areStructs, a, b, dialect)));

const fieldOf = (part: ColumnType) => part.field?.toLowerCase();
const sameSizes = (a: ColumnType, b: ColumnType) => a.sizes.join() === b.sizes.join();

function everyPart(comparison: Comparison, a: ColumnType, b: ColumnType, dialect: Dialect): boolean {
  if (a.parts.length !== b.parts.length) return false;
  return a.parts.every((part, index) => {
    const other = b.parts[index] as ColumnType;
    return fieldOf(part) === fieldOf(other) && comparison(part, other, dialect);
  });
}

const isSame: Comparison = (a, b, dialect) =>
  a.name === b.name && a.isNullable === b.isNullable && sameSizes(a, b) && everyPart(isSame, a, b, dialect);

const isVaguer: Comparison = (type, exact, dialect) => {
  if (type.isBare && standsFor(type, exact, dialect)) return true;
  const agrees = type.name === exact.name && type.isNullable === exact.isNullable;
  return agrees && (type.isBare || (sameSizes(type, exact) && everyPart(isVaguer, type, exact, dialect)));
};

/** Words that a tool uses for types of other names. */
function standsFor({ syntax }: ColumnType, exact: ColumnType, dialect: Dialect): boolean {
  // BigQuery's API says RECORD for an array of structs too, and keeps REPEATED in a field of its own.
  if (syntax.name === 'record') return exact.name === 'array' && exact.parts[0]?.name === 'struct';
  if (syntax.name !== 'string') return false;
  return dialect.unsized?.includes('string')
    ? READ_AS_STRING.has(exact.name)
    : ['char', 'varchar', 'text'].includes(exact.name);
}

const CONTAINERS = ['struct', 'array', 'map'];
const LISTS_OF_VALUES = ['enum', 'set'];

const holds: Comparison = (to, from, dialect) => {
  if (from.isNullable && !to.isNullable) return false;
  if (dialect.isKnown && (saysLess(from, to, dialect) || saysLess(to, from, dialect))) return true;
  if (from.parts.length > 0 || to.parts.length > 0)
    return to.name === from.name && holdsParts(to, from, dialect);
  const integer = INTEGERS.get(from.name);
  if (integer) return holdsInteger(to, integer);
  if (to.name !== from.name && !WIDER.get(from.name)?.includes(to.name)) return false;
  return hasRoom(to, from.sizes);
};

/** What a source leaves unsaid is no change when another source says it. */
function saysLess(type: ColumnType, exact: ColumnType, dialect: Dialect): boolean {
  return (
    (type.isUnsized || (type.isBare && CONTAINERS.includes(type.name))) && isVaguer(type, exact, dialect)
  );
}

function holdsParts(to: ColumnType, from: ColumnType, dialect: Dialect): boolean {
  if (!sameSizes(to, from)) return false;
  if (!dialect.isKnown) return everyPart(to.name === 'array' ? holds : isSame, to, from, dialect);
  // A struct may gain fields, and an enum values.
  const keyOf = LISTS_OF_VALUES.includes(to.name) ? (part: ColumnType) => part.name : fieldOf;
  if (!from.parts.every(keyOf)) return everyPart(holds, to, from, dialect);
  const kept = new Map(to.parts.map((part) => [keyOf(part), part]));
  return from.parts.every((old) => {
    const part = kept.get(keyOf(old));
    return part !== undefined && holds(part, old, dialect);
  });
}

function holdsInteger(to: ColumnType, { bits, isSigned }: IntegerType): boolean {
  const wider = INTEGERS.get(to.name);
  if (wider) return wider.isSigned === isSigned ? wider.bits >= bits : wider.isSigned && wider.bits > bits;
  const digits = Math.ceil((bits - Number(isSigned)) * Math.log10(2));
  if (to.name === 'decimal' || to.name === 'bignumeric') return hasRoom(to, [digits]);
  return bits <= (EXACT_BITS.get(to.name) ?? 0);
}

/** A type written without sizes may have left them out, so it is not taken for a narrower one. */
function hasRoom(to: ColumnType, [oldSize = Number.POSITIVE_INFINITY, oldScale = 0]: number[]): boolean {
  const [size, scale = 0] = to.sizes;
  if (to.isBare || size === undefined) return true;
  return scale >= oldScale && size - scale >= oldSize - oldScale;
}
