export const DIALECTS = [
  'postgres',
  'redshift',
  'snowflake',
  'bigquery',
  'databricks',
  'spark',
  'duckdb',
  'trino',
  'athena',
  'mysql',
  'sqlserver',
  'clickhouse',
  'oracle',
] as const;

export type Dialect = (typeof DIALECTS)[number];

/** What dbt's adapters, OpenLineage and connection strings call the same SQL. */
const OTHER_NAMES: Record<Dialect, string[]> = {
  postgres: ['postgresql', 'alloydb', 'timescaledb', 'greenplum', 'materialize', 'risingwave'],
  redshift: [],
  snowflake: [],
  bigquery: [],
  databricks: ['unitycatalog'],
  spark: ['glue', 'fabricspark', 'hive'],
  duckdb: ['motherduck'],
  trino: ['presto', 'starburst'],
  athena: ['awsathena'],
  mysql: ['mariadb', 'tidb'],
  sqlserver: ['mssql', 'tsql', 'synapse', 'fabric'],
  clickhouse: [],
  oracle: [],
};

/** The dialect of a dbt adapter, a namespace's scheme or a user's `--dialect`. */
export function dialectNamed(name: string): Dialect | undefined {
  const lower = name.toLowerCase();
  return DIALECTS.find((dialect) => dialect === lower || OTHER_NAMES[dialect].includes(lower));
}

/** A name as the SQL writes it, without its quotes. */
export interface Identifier {
  name: string;
  quoted: boolean;
}

/** The name as the warehouse stores it: `Id` is `id` in PostgreSQL, `ID` in Snowflake and `Id` in BigQuery. */
export function storedName({ name, quoted }: Identifier, dialect: Dialect): string {
  switch (dialect) {
    case 'postgres':
      return quoted ? name : name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
    case 'snowflake':
    case 'oracle':
      return quoted ? name : name.toUpperCase();
    case 'redshift':
    case 'trino':
    case 'athena':
      return name.toLowerCase();
    default:
      return name;
  }
}
