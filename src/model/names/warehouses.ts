/** How one kind of data store names things. To teach Cairn another, add a row to `WAREHOUSES`. */
export interface Warehouse {
  /** The schemes of its namespaces. Each is the `service` of the assets that are named with it. */
  schemes: string[];
  /** Other spellings of the first scheme. */
  spellings?: string[];
  /** `tables` have dotted SQL names, and `files` have paths that may end in partitions. */
  holds: 'tables' | 'files' | 'topics';
  /** The default port, and then other usual ports of the same server. */
  ports?: number[];
  /** Rewrites that bring each spelling of a host to one, in order. The host is in lower case. */
  hosts?: [RegExp, string][];
  /** An ending that the host has just as well without. New assets are named without it. */
  hostSuffix?: RegExp;
  /** Finds what only the long form of a host says. Two hosts that differ in it are two servers. */
  hostDetail?: RegExp;
  /** The case that it folds names to. Without one, `Orders` and `orders` are two tables. */
  folds?: 'lower' | 'upper';
  /** The quotes that it has beside double quotes. */
  quotes?: '`' | '[';
  /** The number of parts in a table's full name. A shorter name gets the namespace's database in front. */
  parts?: number;
  /** A first part that names mean the same with and without. */
  defaultCatalog?: string;
  /** A namespace's path names an instance on the host, and no database. */
  hasInstances?: boolean;
  /** Its server is a file, so a namespace's path is part of the server's name. */
  isFile?: boolean;
  /** An object store, where a path has no slash in front. */
  hasBuckets?: boolean;
  /** What stands before an @ is a container, and no user. */
  hasContainers?: boolean;
  /** Rewrites that bring each spelling of a name to one. */
  names?: [RegExp, string][];
  /** Rewrites that turn the name of a partition or shard into its table's. */
  partitions?: [RegExp, string][];
}

const DATE = '(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])';

export const WAREHOUSES: Warehouse[] = [
  { schemes: ['postgres'], spellings: ['postgresql'], holds: 'tables', ports: [5432], parts: 3 },
  {
    schemes: ['redshift'],
    holds: 'tables',
    ports: [5439],
    // dbt gives the endpoint, cluster.id.region.redshift.amazonaws.com, and Airflow gives cluster.region.
    hosts: [[/^([^.]+)\.[^.]+\.([^.]+)\.redshift(?:-serverless)?\.amazonaws\.com(?:\.cn)?$/, '$1.$2']],
    hostDetail: /^[^.]+\.([^.]+)\.[^.]+\.redshift(?:-serverless)?\.amazonaws\.com/,
    folds: 'lower',
    parts: 3,
  },
  {
    schemes: ['snowflake'],
    holds: 'tables',
    ports: [443],
    hostSuffix: /(?:\.privatelink)?(?:\.snowflakecomputing\.com)?$/,
    hosts: [
      // Extractors complete an account locator with a region and a cloud, where its URL has none.
      [/\.aws$/, ''],
      [/\.us-west-[12]$/, ''],
      [/_/g, '-'],
    ],
    folds: 'upper',
    parts: 3,
  },
  {
    schemes: ['bigquery'],
    holds: 'tables',
    names: [
      [/`/g, ''],
      // Legacy SQL's project:dataset.table. A project with a domain, example.com:shop, keeps its colon.
      [/^\[?([^:.[]+):([^.]+\.[^.\]]+)\]?$/, '$1.$2'],
    ],
    partitions: [
      [/(?:\$(?:\d{1,20}|__NULL__|__UNPARTITIONED__)|@-?\d{1,20}(?:--?\d{0,20})?)$/, ''],
      [new RegExp(`([^\\d.])(?:${DATE}|(?:19|20)\\d{0,6}\\*)$`), '$1*'],
    ],
  },
  { schemes: ['mysql', 'mariadb'], holds: 'tables', quotes: '`', ports: [3306], parts: 2 },
  { schemes: ['oceanbase'], holds: 'tables', quotes: '`', ports: [2881], parts: 2 },
  {
    schemes: ['mssql', 'sqlserver'],
    holds: 'tables',
    quotes: '[',
    ports: [1433],
    folds: 'lower',
    parts: 3,
    hasInstances: true,
  },
  {
    schemes: ['fabric-warehouse'],
    holds: 'tables',
    quotes: '[',
    ports: [1433],
    hosts: [[/\.z\w\w(?=\.datawarehouse\.fabric\.microsoft\.com$)/, '']],
    parts: 3,
  },
  { schemes: ['oracle'], holds: 'tables', ports: [1521], folds: 'upper', parts: 3 },
  { schemes: ['db2'], holds: 'tables', ports: [50_000, 6789], folds: 'upper', parts: 3 },
  { schemes: ['teradata'], holds: 'tables', ports: [1025], folds: 'lower', parts: 2 },
  { schemes: ['vertica'], holds: 'tables', ports: [5433], folds: 'lower', parts: 3 },
  { schemes: ['crate'], holds: 'tables', ports: [5432], parts: 3 },
  { schemes: ['cassandra'], holds: 'tables', ports: [9042], parts: 2 },
  {
    schemes: ['clickhouse'],
    spellings: ['ch'],
    holds: 'tables',
    quotes: '`',
    ports: [8123, 8443, 9000, 9440],
    parts: 2,
  },
  { schemes: ['trino', 'presto'], holds: 'tables', ports: [443, 8080, 8443], folds: 'lower', parts: 3 },
  {
    schemes: ['awsathena', 'athena'],
    holds: 'tables',
    quotes: '`',
    ports: [443],
    folds: 'lower',
    defaultCatalog: 'awsdatacatalog',
  },
  {
    // Its namespace is an ARN. Spark names a table table/shop/orders, and dbt shop.orders.
    schemes: ['glue'],
    holds: 'tables',
    names: [[/^`?([^/.`]+)`?\.`?([^/.`]+)`?$/, 'table/$1/$2']],
    folds: 'lower',
  },
  {
    schemes: ['hive'],
    spellings: ['hive2'],
    holds: 'tables',
    quotes: '`',
    ports: [9083, 10_000],
    folds: 'lower',
    parts: 2,
    defaultCatalog: 'spark_catalog',
  },
  {
    schemes: ['spark'],
    holds: 'tables',
    quotes: '`',
    ports: [443, 10_001],
    folds: 'lower',
    defaultCatalog: 'spark_catalog',
  },
  { schemes: ['databricks', 'unitycatalog'], holds: 'tables', quotes: '`', ports: [443], folds: 'lower' },
  { schemes: ['duckdb'], holds: 'tables', folds: 'lower', isFile: true },

  { schemes: ['s3', 's3a', 's3n'], holds: 'files', hasBuckets: true },
  { schemes: ['gs', 'gcs'], holds: 'files', hasBuckets: true },
  { schemes: ['abfss', 'abfs'], holds: 'files', hasBuckets: true, hasContainers: true },
  { schemes: ['wasbs', 'wasb'], holds: 'files', hasBuckets: true, hasContainers: true },
  { schemes: ['hdfs'], holds: 'files', ports: [8020] },
  ...['file', 'dbfs', 'oss', 'viewfs', 'adl'].map(
    (scheme): Warehouse => ({ schemes: [scheme], holds: 'files' }),
  ),

  { schemes: ['kafka'], holds: 'topics', ports: [9092] },
  ...['kinesis', 'pubsub', 'pulsar', 'eventhubs', 'rabbitmq', 'nats', 'sqs'].map(
    (scheme): Warehouse => ({ schemes: [scheme], holds: 'topics' }),
  ),
];

const BY_SCHEME = new Map(
  WAREHOUSES.flatMap((warehouse) =>
    [...warehouse.schemes, ...(warehouse.spellings ?? [])].map((scheme) => [scheme, warehouse] as const),
  ),
);

export const warehouseOf = (scheme: string) => BY_SCHEME.get(scheme);

export function rewrite(text: string, rules: [RegExp, string][] = []): string {
  return rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
}
