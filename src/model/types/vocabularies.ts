/** What type names mean in one family of warehouses, beyond or against `COMMON_SPELLINGS`. */
export interface Vocabulary {
  /** The values of an asset's `service` that it applies to. */
  services: string[];
  /** A type, with its sizes if the spelling fixes them, and its spellings, separated by commas. */
  spellings: Record<string, string>;
  /** The sizes of a type that is written without any. */
  defaults?: Record<string, number[]>;
  /** Spellings that tools report without the sizes that the column has, and `string` where it is no type. */
  unsized?: string[];
  /** Types whose sizes the warehouse accepts and forgets. */
  ignoresSizesOf?: string[];
  /** What `varchar(max)` means, if it has a limit. */
  maxLength?: number;
  /** An array's type does not say how many dimensions it has: `int[][]` is `int[]`. */
  ignoresDimensions?: boolean;
  /** `float(24)` is a real and `float(25)` a double. */
  hasFloatBits?: boolean;
  /** Whether columns nest. With `always`, a dot in a column's name can mean nothing else. */
  nests?: 'sometimes' | 'always';
}

const UNSIGNED = {
  'tinyint unsigned': 'uint8, utinyint',
  'smallint unsigned': 'uint16, usmallint',
  'integer unsigned': 'uint32, uinteger',
  'bigint unsigned': 'uint64, ubigint',
  'int128 unsigned': 'uint128, uhugeint',
  'int256 unsigned': 'uint256',
};

const HIVE = { real: 'float', varchar: 'string, text', binary: 'varbinary' };

export const VOCABULARIES: Vocabulary[] = [
  {
    services: ['postgres', 'postgresql', 'alloydb', 'greenplum', 'timescaledb'],
    spellings: { double: 'float', char: 'national character', varchar: 'national character varying' },
    defaults: { char: [1], bit: [1], time: [6], timetz: [6], timestamp: [6], timestamptz: [6] },
    unsized: ['string', 'bpchar'],
    ignoresDimensions: true,
    hasFloatBits: true,
  },
  {
    services: ['redshift'],
    spellings: {
      double: 'float',
      varchar: 'string',
      'varchar(256)': 'text',
      binary: 'varbyte, varbinary, binary varying',
    },
    defaults: { char: [1], varchar: [256], decimal: [18, 0], binary: [64_000] },
    // information_schema, which extractors read, gives these without sizes.
    unsized: ['string', 'bpchar', 'character', 'character varying', 'varchar', 'numeric'],
    ignoresSizesOf: ['time', 'timetz', 'timestamp', 'timestamptz'],
    maxLength: 65_535,
    hasFloatBits: true,
  },
  {
    services: ['snowflake'],
    spellings: {
      'decimal(38,0)': 'int, integer, bigint, smallint, tinyint, byteint, long, short',
      decimal: 'fixed',
      double: 'float, float4, real',
      varchar: 'string, text, nchar varying, char, character, nchar',
      binary: 'varbinary',
      timestamp: 'timestampntz',
      timestampltz: 'timestamp_ltz, timestamp with local time zone',
      struct: 'object',
    },
    defaults: {
      decimal: [38, 0],
      varchar: [16_777_216],
      binary: [8_388_608],
      time: [9],
      timestamp: [9],
      timestamptz: [9],
      timestampltz: [9],
    },
    unsized: ['number', 'fixed', 'text', 'binary', 'time', 'timestamp_ntz', 'timestamp_ltz', 'timestamp_tz'],
  },
  {
    services: ['bigquery'],
    spellings: {
      bigint: 'int, integer, smallint, tinyint, byteint',
      double: 'float',
      bignumeric: 'bigdecimal',
      varchar: 'string, text',
      timestamptz: 'timestamp',
    },
    defaults: { decimal: [38, 9], bignumeric: [76, 38] },
    nests: 'always',
  },
  {
    services: ['spark', 'databricks', 'unitycatalog', 'delta'],
    spellings: { ...HIVE, timestamptz: 'timestamp, timestamp_ltz', void: 'null' },
    defaults: { decimal: [10, 0] },
    // Unity Catalog's information_schema gives DECIMAL without sizes.
    unsized: ['decimal'],
    nests: 'sometimes',
  },
  {
    services: ['hive', 'hive2', 'glue'],
    spellings: { ...HIVE, timestamptz: 'timestamp with local time zone' },
    defaults: { decimal: [10, 0] },
    nests: 'sometimes',
  },
  {
    // Athena's DDL has Hive's names for the types that its queries call by Trino's.
    services: ['trino', 'presto', 'starburst', 'athena', 'awsathena'],
    spellings: HIVE,
    defaults: { char: [1], decimal: [38, 0], time: [3], timetz: [3], timestamp: [3], timestamptz: [3] },
    unsized: ['timestamp', 'timestamp with time zone'],
    nests: 'sometimes',
  },
  {
    services: ['duckdb', 'motherduck'],
    spellings: {
      ...HIVE,
      ...UNSIGNED,
      integer: 'signed',
      int128: 'hugeint',
      boolean: 'logical',
      varchar: 'string, text, char, character, bpchar',
      timestamp: 'timestamp_us',
      bit: 'bitstring',
      array: 'list',
    },
    defaults: { decimal: [18, 3], timestamp: [6] },
    ignoresSizesOf: ['varchar'],
    nests: 'sometimes',
  },
  {
    services: ['mysql', 'mariadb', 'tidb', 'oceanbase'],
    spellings: {
      tinyint: 'bool, boolean',
      mediumint: 'int3, middleint',
      'integer unsigned': 'int unsigned',
      'bigint unsigned': 'serial',
      decimal: 'fixed',
      real: 'float',
      double: 'real',
      blob: 'blob',
      // TIMESTAMP is an instant, which is shown in the session's zone. DATETIME is not.
      timestamptz: 'timestamp',
    },
    defaults: { char: [1], bit: [1], decimal: [10, 0], time: [0], timestamp: [0], timestamptz: [0] },
    unsized: ['string', 'varchar', 'char', 'decimal', 'varbinary', 'binary', 'enum', 'set'],
    ignoresSizesOf: ['year'],
    hasFloatBits: true,
  },
  {
    services: ['sqlserver', 'mssql', 'synapse', 'fabric', 'fabric-warehouse'],
    spellings: {
      boolean: 'bit',
      'tinyint unsigned': 'tinyint',
      double: 'float',
      nchar: 'nchar, national char, national character',
      nvarchar: 'nvarchar, national char varying, national character varying',
      'nvarchar(128)': 'sysname',
      ntext: 'national text',
      varbinary: 'binary varying',
      uuid: 'uniqueidentifier',
      datetime: 'datetime',
      timestamp: 'datetime2',
      timestamptz: 'datetimeoffset',
      rowversion: 'timestamp',
    },
    defaults: { decimal: [18, 0], datetime: [3], time: [7], timestamp: [7], timestamptz: [7] },
    unsized: ['string', 'char', 'varchar', 'nchar', 'nvarchar', 'binary', 'varbinary', 'decimal', 'numeric'],
    hasFloatBits: true,
  },
  {
    services: ['clickhouse'],
    spellings: {
      ...UNSIGNED,
      tinyint: 'int8',
      real: 'float, single',
      varchar: 'string, text, char, longtext, mediumtext, tinytext, blob, bytea, varbinary',
      char: 'fixedstring',
      'timestamp(0)': 'datetime, datetime32, timestamp',
      timestamp: 'datetime64',
      // These take only a scale: Decimal32(2) is Decimal(9, 2).
      'decimal(9)': 'decimal32',
      'decimal(18)': 'decimal64',
      'decimal(38)': 'decimal128',
      'decimal(76)': 'decimal256',
      enum: 'enum8, enum16',
      struct: 'tuple',
    },
    defaults: { decimal: [10, 0], timestamp: [3] },
    ignoresSizesOf: ['varchar'],
    // The columns of a Nested are listed as parent.child, without their parent.
    nests: 'always',
  },
  {
    services: ['oracle'],
    spellings: {
      'decimal(38,0)': 'int, integer, smallint',
      'float(63)': 'real',
      'float(126)': 'double precision',
      real: 'binary_float',
      double: 'binary_double',
      nchar: 'nchar',
      nvarchar: 'nvarchar2',
      text: 'clob',
      ntext: 'nclob',
      long: 'long',
      varbinary: 'raw',
      blob: 'blob',
      timestampltz: 'timestamp with local time zone',
    },
    defaults: { char: [1], float: [126], timestamp: [6], timestamptz: [6], timestampltz: [6] },
    unsized: ['string', 'char', 'varchar2', 'nchar', 'nvarchar2', 'raw'],
  },
];
