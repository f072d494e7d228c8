/** Each type's name here, with the spellings that databases and engines use for it. */
const SPELLINGS: Record<string, string[]> = {
  tinyint: ['int1', 'byte', 'byteint'],
  smallint: ['int2', 'int16', 'short', 'smallserial', 'serial2'],
  integer: ['int', 'int4', 'int32', 'serial', 'serial4'],
  bigint: ['int8', 'int64', 'long', 'bigserial', 'serial8'],
  decimal: ['numeric', 'dec', 'number'],
  real: ['float4', 'float32'],
  double: ['double precision', 'float8', 'float64'],
  boolean: ['bool'],
  char: ['character', 'bpchar', 'nchar'],
  varchar: ['character varying', 'char varying', 'nvarchar', 'varchar2', 'nvarchar2'],
  text: ['string'],
  binary: ['bytea', 'bytes', 'blob'],
  varbit: ['bit varying'],
  time: ['time without time zone'],
  timetz: ['time with time zone'],
  timestamp: ['timestamp without time zone', 'timestamp_ntz', 'datetime'],
  timestamptz: ['timestamp with time zone', 'timestamp_tz'],
  struct: ['record', 'row'],
};

/** The types that hold every value of a type, if their sizes allow. */
const WIDER: Record<string, string[]> = {
  tinyint: ['smallint', 'mediumint', 'integer', 'bigint', 'decimal', 'real', 'double'],
  smallint: ['mediumint', 'integer', 'bigint', 'decimal', 'real', 'double'],
  mediumint: ['integer', 'bigint', 'decimal', 'double'],
  integer: ['bigint', 'decimal', 'double'],
  bigint: ['decimal'],
  // A bare `float` is four bytes in some systems and eight in others.
  real: ['float', 'double'],
  float: ['double'],
  char: ['varchar', 'text'],
  varchar: ['text'],
  text: ['varchar', 'mediumtext', 'longtext'],
  mediumtext: ['longtext'],
};

/** Decimal digits. The number in `int(11)` is only a display width. */
const INTEGER_DIGITS: Record<string, number> = {
  tinyint: 3,
  smallint: 5,
  mediumint: 8,
  integer: 10,
  bigint: 19,
};

const NAMES = new Map(Object.entries(SPELLINGS).flatMap(([name, all]) => all.map((one) => [one, name])));
const nameFor = (spelling: string) => NAMES.get(spelling) ?? spelling;

interface ColumnType {
  name: string;
  /** Length, or precision and scale. */
  sizes: number[];
  dimensions: number;
}

const LONGEST_UNWRAPPED = 4096;

function parseType(spelling: string): ColumnType {
  let text = spelling
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?([(),<>:[\]]) ?/g, '$1')
    .trim();
  let dimensions = 0;
  while (text.length <= LONGEST_UNWRAPPED) {
    const element = /^(?:(.+)\[\d*\]|array[<(](.+)[>)]|_(\w+))$/.exec(text)?.slice(1).find(Boolean);
    if (!element) break;
    text = element;
    dimensions++;
  }
  const [, head = text, sizes = '', tail = ''] = /^([\w ]+)\((\d+(?:,\d+)?|max)\)([\w ]*)$/.exec(text) ?? [];
  // Within struct<…> or map<…>, a word that no colon follows is a type.
  const name = nameFor(`${head} ${tail}`.trim()).replace(/(?<=[<,:])[\w ]+(?=[>,(])/g, nameFor);
  const isSized = /\d/.test(sizes) && !Object.hasOwn(INTEGER_DIGITS, name);
  const numbers = isSized ? sizes.split(',').map(Number) : [];
  return { name, sizes: name === 'decimal' && numbers.length === 1 ? [...numbers, 0] : numbers, dimensions };
}

const sameKind = (a: ColumnType, b: ColumnType) => a.name === b.name && a.dimensions === b.dimensions;

/** Whether two spellings are one type, as `INT4` and `integer` are. */
export function isSameType(a: string, b: string): boolean {
  if (a === b) return true;
  const [one, other] = [parseType(a), parseType(b)];
  return sameKind(one, other) && one.sizes.join() === other.sizes.join();
}

/** Whether `vague` is `exact` without its sizes, as `varchar` is to `varchar(40)`. */
export function omitsSizesOf(vague: string, exact: string): boolean {
  const type = parseType(vague);
  return type.sizes.length === 0 && sameKind(type, parseType(exact));
}

export function isStruct(spelling: string): boolean {
  return nameFor(/^\w*/.exec(parseType(spelling).name)?.[0] ?? '') === 'struct';
}

/** Whether every value of the old type is known to fit the new one. */
export function holdsAllOf(newer: string, older: string): boolean {
  if (newer === older) return true;
  const [from, to] = [parseType(older), parseType(newer)];
  const isWider = Object.hasOwn(WIDER, from.name) && WIDER[from.name]?.includes(to.name);
  if (from.dimensions !== to.dimensions || !(from.name === to.name || isWider)) return false;
  const [size, scale = 0] = to.sizes;
  if (size === undefined) return true;
  const digits = Object.hasOwn(INTEGER_DIGITS, from.name) ? INTEGER_DIGITS[from.name] : undefined;
  const [oldSize = digits ?? Number.POSITIVE_INFINITY, oldScale = 0] = from.sizes;
  return scale >= oldScale && size - scale >= oldSize - oldScale;
}
