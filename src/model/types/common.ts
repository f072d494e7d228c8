/** What type names mean wherever a warehouse's own vocabulary says nothing else. */

/** Each type's name here, with the spellings that databases and engines use for it. */
export const COMMON_SPELLINGS: Record<string, string[]> = {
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
export const WIDER = new Map([
  ['real', ['float', 'double']],
  // A bare `float` is four bytes in some systems and eight in others.
  ['float', ['double']],
  ['decimal', ['bignumeric']],
  ['smallmoney', ['money']],
  ['char', ['varchar', 'nchar', 'nvarchar', 'text', 'mediumtext', 'longtext', 'ntext']],
  ['varchar', ['nvarchar', 'text', 'mediumtext', 'longtext', 'ntext']],
  ['nchar', ['nvarchar', 'ntext']],
  ['nvarchar', ['ntext']],
  ['tinytext', ['text', 'mediumtext', 'longtext']],
  ['text', ['varchar', 'nvarchar', 'mediumtext', 'longtext', 'ntext']],
  ['mediumtext', ['longtext']],
  ['ntext', ['nvarchar']],
  ['binary', ['varbinary']],
  ['varbinary', ['blob', 'mediumblob', 'longblob']],
  ['tinyblob', ['blob', 'mediumblob', 'longblob']],
  ['blob', ['mediumblob', 'longblob']],
  ['mediumblob', ['longblob']],
  ['smalldatetime', ['datetime', 'timestamp']],
  ['datetime', ['timestamp']],
  ['date', ['date32']],
]);

export interface IntegerType {
  bits: number;
  isSigned: boolean;
}

const INTEGER_BITS = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  integer: 32,
  bigint: 64,
  int128: 128,
  int256: 256,
};

/** The whole numbers. `unsigned` follows the name, as in MySQL. */
export const INTEGERS = new Map(
  Object.entries(INTEGER_BITS).flatMap(([name, bits]): [string, IntegerType][] => [
    [name, { bits, isSigned: true }],
    [`${name} unsigned`, { bits, isSigned: false }],
  ]),
);

/** The widest integer, in bits, that a floating-point type holds exactly. */
export const EXACT_BITS = new Map([
  ['real', 16],
  ['double', 32],
]);

/** What an engine such as Spark reads as `string`, beside the warehouse's plain text types. */
export const READ_AS_STRING = new Set([
  ...[
    'char',
    'varchar',
    'text',
    'nchar',
    'nvarchar',
    'ntext',
    'tinytext',
    'mediumtext',
    'longtext',
    'citext',
  ],
  ...['json', 'jsonb', 'xml', 'uuid', 'enum', 'set', 'inet', 'cidr', 'name', 'variant', 'super'],
]);
