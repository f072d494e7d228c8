import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flattenColumns } from '../../src/model/columns.ts';
import { holdsAllOf, isSameType, isVaguerType } from '../../src/model/types/column-types.ts';
import { nestColumns } from '../../src/model/types/nesting.ts';
import { VOCABULARIES } from '../../src/model/types/vocabularies.ts';
import { check } from '../support/property.ts';

/** Each line is a service and two types: the same (=), widened (<), narrowed or changed (!), or vaguer (~). */
const CASES = `
  postgres   | int8 = bigint | float = double precision | float(10) = real | _int4 = integer[]
  postgres   | timestamp = timestamp(6) without time zone | pg_catalog.bool = boolean | char = character(1)
  postgres   | int[][] = integer[] | varchar(3) ARRAY = varchar(3)[] | int ! int[]
  postgres   | timestamp(3) < timestamp(6) | varchar(9) < text | timestamp ! timestamptz | json ! jsonb
  postgres   | string ~ jsonb | string ~ varchar(40) | numeric ~ numeric(10,2) | numeric ! numeric(10,2)
  redshift   | text = character varying(256) | varchar(max) = varchar(65535) | varchar(300) ! text
  redshift   | decimal = numeric(18,0) | varbyte = binary varying | character varying ~ varchar(20)
  snowflake  | NUMBER = INT | BIGINT = NUMBER(38,0) | SMALLINT = BIGINT | FLOAT = DOUBLE | REAL = FLOAT8
  snowflake  | TEXT = VARCHAR(16777216) | STRING = VARCHAR | DATETIME = TIMESTAMP_NTZ(9) | TIMESTAMPLTZ = TIMESTAMP_LTZ
  snowflake  | NUMBER ~ NUMBER(10,2) | TEXT ~ VARCHAR(255) | TEXT < VARCHAR(255) | NUMBER(9,0) < INT
  snowflake  | INT ! NUMBER(10,0) | TIMESTAMP_LTZ ! TIMESTAMP_TZ | VARCHAR ! VARCHAR(9) | NUMBER ! FLOAT
  bigquery   | INT64 = INTEGER | TINYINT = INT64 | FLOAT = FLOAT64 | BOOL = BOOLEAN | DECIMAL = NUMERIC(38,9)
  bigquery   | BIGDECIMAL = BIGNUMERIC | ARRAY<STRUCT<a INT64>> = array<struct<a:long>> | DATETIME = timestamp_ntz
  bigquery   | INT64 < NUMERIC | NUMERIC < BIGNUMERIC | STRING(5) < STRING | STRUCT<a INT64> < STRUCT<a INT64, b DATE>
  bigquery   | TIMESTAMP ! DATETIME | BIGNUMERIC ! NUMERIC | STRING ! ARRAY<STRING> | STRUCT<a INT64> ! STRUCT<b INT64>
  bigquery   | RECORD ~ STRUCT<a INT64> | RECORD ~ ARRAY<STRUCT<a INT64>> | RECORD < STRUCT<a INT64>
  databricks | long = BIGINT | float = real | timestamp = timestamp_ltz | DecimalType(10,0) = decimal | LongType() = bigint
  databricks | timestamp ! timestamp_ntz | double ! float | map<string,int> < map<string,bigint> | array ~ array<int>
  glue       | string = varchar | float < double | struct<a:int COMMENT 'x, y'> = struct<a:int>
  trino      | timestamp = timestamp(3) | row(a integer, "b c" varchar) = struct<a:int,b c:string> | varbinary = binary
  trino      | timestamp(6) ! timestamp(3) | timestamp(3) with time zone < timestamp(6) with time zone
  awsathena  | string = varchar | float = real | array<int> = array(integer) | map(varchar, bigint) = map<string,bigint>
  duckdb     | INT8 = BIGINT | FLOAT = REAL | VARCHAR(5) = TEXT | DECIMAL = DECIMAL(18,3) | INT128 = HUGEINT
  duckdb     | UINTEGER < BIGINT | UBIGINT < HUGEINT | INTEGER ! UINTEGER | UINTEGER ! INTEGER
  mysql      | tinyint(1) = boolean | int(10) unsigned zerofill = INTEGER UNSIGNED | real = double | serial = bigint unsigned
  mysql      | varchar(9) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin = varchar(9) | enum('a') < enum('b','a')
  mysql      | datetime ! timestamp | int unsigned ! int | enum('a','b') ! enum('a') | longtext ! text | blob < longblob
  sqlserver  | bit = boolean | float = double precision | float(24) = real | int identity = int | timestamp = rowversion
  mssql      | varchar(9) < nvarchar(9) | varchar(9) < varchar(max) | datetime < datetime2 | tinyint < smallint
  mssql      | nvarchar(9) ! varchar(9) | varchar(max) ! varchar(9) | datetime2 ! datetime | nvarchar ~ nvarchar(max)
  clickhouse | Int8 = tinyint | LowCardinality(String) = String | Decimal64(2) = Decimal(18, 2) | DateTime('UTC') = DateTime
  clickhouse | Nested(a Int8) = Array(Tuple(a Int8)) | Int8 < Int16 | UInt8 < Int16 | Int32 < Nullable(Int64)
  clickhouse | Int64 ! Int8 | Nullable(Int8) ! Int8 | DateTime64(3, 'UTC') ! DateTime | Enum8('a' = 1) < Enum16('a' = 1, 'b' = 2)
  oracle     | INTEGER = NUMBER(*,0) | VARCHAR2(9 BYTE) = VARCHAR(9) | DOUBLE PRECISION = FLOAT | TIMESTAMP = TIMESTAMP(6)
  oracle     | NUMBER(5) < NUMBER | LONG ! NUMBER(19) | NVARCHAR2(9) ! VARCHAR2(9) | BINARY_FLOAT < BINARY_DOUBLE
  unheard-of | int8 = bigint | datetime = timestamp | INTEGER < INT64 | INT64 ! INTEGER | struct<a:int> ! struct<a:int,b:int>
`
  .trim()
  .split('\n')
  .flatMap((line) => {
    const [service, ...pairs] = line.split('|').map((part) => part.trim());
    // An = inside brackets belongs to an enum.
    return pairs.map((pair) => [service, ...pair.split(/ ([=<!~]) (?!\d)/)]);
  });

test.each(CASES)('in %s, %s %s %s', (service, a, relation, b) => {
  expect(isSameType(a, b, service)).toBe(relation === '=');
  if (relation === '~')
    expect([isVaguerType(a, b, service), isVaguerType(b, a, service)]).toEqual([true, false]);
  else expect(holdsAllOf(b, a, service)).toBe(relation !== '!');
});

const services = fc.constantFrom('other', ...VOCABULARIES.flatMap((vocabulary) => vocabulary.services));
const pieces = [
  'struct',
  'array',
  'Nested',
  'int',
  'a',
  '_a',
  '9',
  'not',
  'constructor',
  ...'<>()[],: \'"`.\\',
];
const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 20 }).map((all) => all.join(''));
const types = fc.oneof(noise, fc.constantFrom(...CASES.flatMap(([, a, , b]) => [a, b])));

test('any text can be compared, and what is the same holds the same', () => {
  check(
    fc.property(types, types, services, (a, b, service) => {
      expect(isSameType(a, ` ${a}`, service)).toBe(true);
      expect(isSameType(a, b, service)).toBe(isSameType(b, a, service));
      expect(holdsAllOf(a, ` ${a}`, service)).toBe(true);
      if (isSameType(a, b, service)) expect(holdsAllOf(a, b, service)).toBe(true);
    }),
    1000,
  );
});

test.each(['array<', '[]', '_', "'", 'a ', '(1)', 'row(a ', '"'])(
  '%s, 20,000 times, is just a type',
  (piece) => {
    const long = `int${piece.repeat(20_000)}`;
    expect(isSameType(long, 'date', 'bigquery')).toBe(false);
    expect(nestColumns([{ name: 'c', data_type: long }], 'trino')).toHaveLength(1);
  },
);

describe('nested columns', () => {
  const column = (name, data_type, more = {}) => ({ name, ...(data_type && { data_type }), ...more });
  const paths = (columns) => [...flattenColumns({ columns }).keys()];
  const tops = (columns) => columns.map(({ name }) => name);
  const zip = { name: 'zip', type: 'integer' };
  const geo = { name: 'geo', type: 'struct', fields: [{ name: 'lat', type: 'double' }] };

  test.each([
    [
      'bigquery',
      [column('home', 'STRUCT<`zip` INT64 NOT NULL, geo STRUCT<lat FLOAT64>>'), column('home.zip', 'INT64')],
    ],
    ['bigquery', [column('home.zip'), column('home.geo.lat')]],
    ['bigquery', [column('home.zip', 'INT64'), column('home', 'RECORD'), column('HOME.geo.lat', 'FLOAT')]],
    ['spark', [column('home', 'array<struct<zip:int,geo:struct<lat:double>,... 2 more fields>>')]],
    ['spark', [column('home', 'struct', { fields: [zip, geo] })]],
    [
      'spark',
      [column('home', 'array', { fields: [{ name: '_element', type: 'struct', fields: [zip, geo] }] })],
    ],
    ['glue', [column('home', 'array < struct <  zip: int, geo: struct <lat: double>>>')]],
    ['trino', [column('home', 'row("zip" integer, geo row(lat double))')]],
    ['duckdb', [column('home', 'STRUCT(zip INTEGER, geo STRUCT(lat DOUBLE))[]')]],
    ['clickhouse', [column('home', 'Tuple(zip Nullable(Int32), geo Tuple(lat Float64))')]],
    ['clickhouse', [column('home.zip', 'Array(Int32)'), column('home.geo', 'Array(Tuple(lat Float64))')]],
  ])('%s: %j', (service, columns) => {
    const nested = nestColumns(columns, service);
    expect(tops(nested)).toEqual(['home']);
    expect(paths(nested)).toEqual(['home', 'home.zip', 'home.geo', 'home.geo.lat']);
  });

  test('fields without names are no columns, and a field may be called as a keyword is', () => {
    expect(paths(nestColumns([column('r', 'array(row(integer, decimal(2,1)))')], 'trino'))).toEqual(['r']);
    const keywords = column('r', 'ROW(default boolean, comment varchar)');
    expect(paths(nestColumns([keywords], 'trino'))).toEqual(['r', 'r.default', 'r.comment']);
  });

  test('a field keeps its type and its description', () => {
    const columns = [column('a', 'struct<b:decimal(9, 2)>'), column('a.B', '', { description: 'Net' })];
    expect(nestColumns(columns, 'databricks')[0].columns).toEqual([
      { name: 'b', data_type: 'decimal(9, 2)', description: 'Net' },
    ]);
  });

  test("the parts of Spark's arrays and maps are no columns", () => {
    const fields = (...names) => ({ fields: names.map((name) => ({ name, type: 'string' })) });
    const columns = [
      column('tags', 'array', fields('_element')),
      column('labels', 'map', fields('key', 'value')),
    ];
    expect(nestColumns(columns, 's3')).toEqual([
      column('tags', 'array<string>'),
      column('labels', 'map<string,string>'),
    ]);
  });

  test('a name with a dot stays whole where it can be nothing else', () => {
    expect(tops(nestColumns([column('a', 'jsonb'), column('a.b')], 'postgres'))).toEqual(['a', 'a.b']);
    const actual = [column('Sepal.Length', 'DOUBLE')];
    expect(nestColumns(actual, 'duckdb')).toEqual(actual);
    expect(tops(nestColumns([column('Sepal.Length')], 'duckdb', actual))).toEqual(['Sepal.Length']);
  });

  test('a struct of 10,000 documented fields is read once', () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `f${index}`);
    const struct = column('s', `struct<${names.map((name) => `${name}:int`).join()}>`);
    const [nested] = nestColumns([struct, ...names.map((name) => column(`s.${name}`))], 'spark');
    expect(tops(nested.columns)).toEqual(names);
  });

  test('nesting twice changes nothing', () => {
    const names = fc.constantFrom('a', 'A', 'b', 'a.b', 'a.b.c', 'b.a', '.', 'a..b');
    const columns = fc.uniqueArray(fc.record({ name: names, data_type: types }), {
      selector: ({ name }) => name,
    });
    check(
      fc.property(columns, services, (given, service) => {
        const nested = nestColumns(given, service);
        expect(nestColumns(nested, service)).toEqual(nested);
      }),
      1000,
    );
  });
});
