import { type Dataset, splitIdentifiers, tableNamed, unquote } from '../../model/names/naming.ts';
import type { Dialect } from '../../sql/dialects.ts';
import type { Name } from '../../sql/script/statements.ts';

export interface ScriptOptions {
  dialect: Dialect;
  namespace: string;
  database?: string;
  schema?: string;
}

/** A name is too short to tell which asset it means. */
export class IncompleteName extends Error {}

/** Where a table's name is `database.table`. `--database` and `--schema` mean the same there. */
const ONE_LEVEL: Dialect[] = ['mysql', 'clickhouse', 'spark'];
/** Where tools name a table with or without its catalog. */
const OPTIONAL_DATABASE: Dialect[] = ['databricks', 'athena', 'oracle'];
const DEFAULT_SCHEMAS: Partial<Record<Dialect, string>> = {
  postgres: 'public',
  redshift: 'public',
  snowflake: 'PUBLIC',
  sqlserver: 'dbo',
  duckdb: 'main',
  databricks: 'default',
  spark: 'default',
  clickhouse: 'default',
};

/** The dotted name in a table's URN. The asset's own name may be anything. */
export const pathOf = ({ urn }: Dataset) => urn.replace(/^(?:[^/]*:\/\/)?[^/]*\//, '');

/** The database that a table is in, or its schema where names have only two parts. */
export const databaseOf = (table: Dataset, namespace: string) =>
  tableNamed(namespace, splitIdentifiers(pathOf(table)).slice(0, 1).map(unquote));

/** The database and the search path that complete a short name. Each file starts with those of the options. */
export class Session {
  private database?: string;
  private schemas: string[] = [];

  constructor(private readonly options: ScriptOptions) {
    this.database = this.isOneLevel ? undefined : options.database;
  }

  use({ database, schemas }: { database?: string; schemas?: string[] }): void {
    this.database = database ?? this.database;
    this.schemas = schemas ?? [];
  }

  /** What a name may mean, the likeliest first. A new table gets the first. */
  meanings(name: Name): Dataset[] {
    const [table = '', schema, ...before] = name.toReversed();
    const databases = before.length > 0 ? before.reverse() : this.currentDatabase(name);
    return (schema ? [schema] : this.searchPath(name)).map((one) =>
      tableNamed(this.options.namespace, [...databases, one, table]),
    );
  }

  /** Where `RENAME TO` puts a table. A bare name stays in the table's schema, except where it means the current one. */
  renamed(table: Dataset, to: Name): Dataset {
    const hasCurrent =
      this.schemas.length > 0 && ['mysql', 'clickhouse', 'snowflake'].includes(this.options.dialect);
    const schema = to.length > 1 || hasCurrent ? [] : this.partsOf(table).slice(0, -1);
    return this.meanings([...schema, ...to])[0] as Dataset;
  }

  /** Where a table is after a move to another schema or database. `from` is what the move replaces in its name. */
  moved(table: Dataset, to: Dataset, from?: Dataset): Dataset {
    const kept = this.partsOf(table).slice(from ? this.partsOf(from).length : -1);
    return tableNamed(this.options.namespace, [...this.partsOf(to), ...kept]);
  }

  container(level: 'schema' | 'database', name: Name): Dataset {
    const isTop =
      this.isOneLevel ||
      name.length > 1 ||
      (level === 'database' && !OPTIONAL_DATABASE.includes(this.options.dialect));
    return tableNamed(this.options.namespace, isTop ? name : [...this.currentDatabase(name), ...name]);
  }

  private partsOf(dataset: Dataset): Name {
    return splitIdentifiers(pathOf(dataset)).map(unquote);
  }

  private get isOneLevel(): boolean {
    return ONE_LEVEL.includes(this.options.dialect);
  }

  private currentDatabase(name: Name): string[] {
    if (this.database) return [this.database];
    if (this.isOneLevel || OPTIONAL_DATABASE.includes(this.options.dialect)) return [];
    throw new IncompleteName(`${name.join('.')} names no database; add --database`);
  }

  private searchPath(name: Name): string[] {
    if (this.schemas.length > 0) return this.schemas;
    const { dialect, database, schema } = this.options;
    const fallback = schema ?? (this.isOneLevel ? database : undefined) ?? DEFAULT_SCHEMAS[dialect];
    if (fallback) return [fallback];
    throw new IncompleteName(
      `${name.join('.')} names no ${this.isOneLevel ? 'database; add --database' : 'schema; add --schema'}`,
    );
  }
}
