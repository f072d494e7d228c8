import { remembering } from '../../platform/remember.ts';
import { COMMON_SPELLINGS, INTEGERS } from './common.ts';
import { parseSyntax, type TypeSyntax } from './syntax.ts';
import { VOCABULARIES, type Vocabulary } from './vocabularies.ts';

/** A type as its warehouse understands it, under one name for all its spellings. */
export interface ColumnType {
  name: string;
  /** Length, or precision and scale: those written, or else the warehouse's defaults. */
  sizes: number[];
  /** An array's element, a map's key and value, a struct's fields, or an enum's values. */
  parts: ColumnType[];
  field?: string;
  /** Written with no sizes or parts, by a spelling that fixes none. */
  isBare: boolean;
  /** Bare, and by a spelling that tools use whatever sizes the column has. */
  isUnsized: boolean;
  /** ClickHouse's `Nullable(…)`. */
  isNullable: boolean;
  syntax: TypeSyntax;
}

export interface Dialect extends Omit<Vocabulary, 'services' | 'spellings'> {
  isKnown: boolean;
  meanings: Map<string, { name: string; sizes: number[] }>;
}

function dialectFrom(vocabulary?: Vocabulary): Dialect {
  const own = Object.entries(vocabulary?.spellings ?? {}).map(
    ([type, all]) => [type, all.split(', ')] as const,
  );
  const meanings: Dialect['meanings'] = new Map();
  for (const [type, spellings] of [...Object.entries(COMMON_SPELLINGS), ...own]) {
    const { name, args } = parseSyntax(type);
    for (const spelling of spellings)
      meanings.set(spelling, { name, sizes: args.map((arg) => Number(arg.name)) });
  }
  return { ...vocabulary, isKnown: vocabulary !== undefined, meanings };
}

const ANY_OTHER = dialectFrom();
const DIALECTS = new Map(
  VOCABULARIES.flatMap((vocabulary) => {
    const dialect = dialectFrom(vocabulary);
    return vocabulary.services.map((service) => [service, dialect] as const);
  }),
);

export function dialectOf(service: string): Dialect {
  // Release 0.1.0 stored a Glue table with its whole ARN as the service.
  return DIALECTS.get(/^arn:[\w-]+:glue:/.test(service) ? 'glue' : service.toLowerCase()) ?? ANY_OTHER;
}

const readers = new Map<Dialect, (text: string) => ColumnType>();

/** The result is shared between callers, because a wide table has few different types. */
export function readType(text: string, dialect: Dialect): ColumnType {
  const read = readers.get(dialect) ?? remembering((given) => interpret(parseSyntax(given), dialect), 2000);
  readers.set(dialect, read);
  return read(text);
}

/** `40`, Oracle's `40 char` and `*`, or `max`. */
const SIZE = /^(?:-?\d+(?: byte| char)?|max|\*)$/;
const WITH_SCALE = ['decimal', 'bignumeric'];
const WIDEST_REAL = 24;

function interpret(syntax: TypeSyntax, dialect: Dialect): ColumnType {
  const inner = unwrap(syntax, dialect);
  if (inner) return { ...inner, field: syntax.field, syntax };

  const word = wordOf(syntax, dialect);
  const meaning = dialect.meanings.get(word) ?? { name: word, sizes: [] };
  let { name } = meaning;
  const isSize = (arg: TypeSyntax) => SIZE.test(arg.name);
  let written = syntax.args.filter(isSize).flatMap((arg) => sizeOf(arg.name, dialect) ?? []);
  if (word === 'float' && dialect.hasFloatBits && written.length === 1) {
    name = (written[0] as number) <= WIDEST_REAL ? 'real' : 'double';
    written = [];
  }
  // The number in `int(11)` is only a display width.
  if (INTEGERS.has(name) || dialect.ignoresSizesOf?.includes(name)) written = [];
  const takesScale = WITH_SCALE.includes(name);
  let sizes = [...meaning.sizes, ...written].slice(0, takesScale || meaning.sizes.length === 0 ? 2 : 1);
  if (takesScale && sizes.length === 1) sizes.push(0);

  // ClickHouse's DateTime('UTC') stores what DateTime does: the zone is for display.
  const others = name === 'timestamp' ? [] : syntax.args.filter((arg) => !isSize(arg));
  const parts = others.map((arg) => interpret(arg, dialect));
  const isBare = sizes.length === 0 && parts.length === 0;
  if (isBare && dialect.defaults && Object.hasOwn(dialect.defaults, name))
    sizes = dialect.defaults[name] ?? [];
  const isUnsized = isBare && dialect.unsized?.includes(word) === true;
  return { name, sizes, parts, field: syntax.field, isBare, isUnsized, isNullable: false, syntax };
}

/** The types that are written as one thing and are another. */
function unwrap(syntax: TypeSyntax, dialect: Dialect): ColumnType | undefined {
  const { name, args } = syntax;
  const arrayOf = (element: TypeSyntax) => interpret({ ...syntax, name: 'array', args: [element] }, dialect);
  const [only] = args.length === 1 ? args : [];
  // PostgreSQL's own name for int4[] is _int4.
  if (/^_[a-z]/.test(name)) return arrayOf({ ...syntax, name: name.slice(1), field: undefined });
  if (!dialect.isKnown) return undefined;
  if (name.endsWith(' array') && !name.endsWith(' array array')) {
    return arrayOf({ ...syntax, name: name.slice(0, -' array'.length), field: undefined });
  }
  if (name === 'array' && only?.name === 'array' && dialect.ignoresDimensions)
    return interpret(only, dialect);
  if (name === 'nested') return arrayOf({ ...syntax, name: 'struct', field: undefined });
  if (only && name === 'lowcardinality') return interpret(only, dialect);
  if (only && name === 'nullable') return { ...interpret(only, dialect), isNullable: true };
  return undefined;
}

function wordOf({ name }: TypeSyntax, dialect: Dialect): string {
  if (!dialect.isKnown) return name;
  return (
    name
      .replace(/^pg_catalog\.| zerofill$| signed$/, '')
      // Spark's classes, such as LongType and TimestampNTZType.
      .replace(
        /^(byte|short|integer|long|float|double|decimal|string|binary|boolean|date|timestamp)type$/,
        '$1',
      )
      .replace(/^timestampntztype$/, 'timestamp_ntz')
  );
}

function sizeOf(text: string, dialect: Dialect): number | undefined {
  if (text === '*') return 38;
  // SQL Server's catalog gives -1 for max.
  if (text !== 'max' && text !== '-1') return Number.parseInt(text, 10);
  return dialect.isKnown ? (dialect.maxLength ?? Number.POSITIVE_INFINITY) : undefined;
}
