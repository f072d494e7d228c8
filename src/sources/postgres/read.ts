import type pg from 'pg';
import { type Dataset, tableNamed } from '../../model/names/naming.ts';
import { quote, SetupError } from '../../platform/errors.ts';
import { withConnection } from './connection/connect.ts';
import { isEncodingFailure, type Select, selectBytes, selectText } from './connection/select.ts';
import {
  COLUMNS,
  type ColumnRow,
  DATABASE,
  type DatabaseRow,
  KEYS,
  type KeyRow,
  READS,
  RELATIONS,
  type ReadRow,
  type Relation,
  SCHEMAS,
  SERVER_ID,
  VIEWS,
  type ViewRow,
} from './queries.ts';

/** The structure of one database at one moment. */
export interface Structure {
  namespace: string;
  database: string;
  /** Tells this database from every other, even from one of the same name that was restored from its dump. */
  databaseId: string;
  /** When the snapshot was taken, by `performance.now()`. The database's own clock may be wrong. */
  takenAt: number;
  /** Of every schema, because views and keys reach across them. */
  relations: Relation[];
  /** The relations to import. The lists below describe these. */
  chosen: Relation[];
  /** Also of the relations that the chosen views read. */
  columns: ColumnRow[];
  keys: KeyRow[];
  views: ViewRow[];
  reads: ReadRow[];
  warnings: string[];
}

export function datasetOfRelation({ namespace, database }: Structure, { schema, name }: Relation): Dataset {
  return tableNamed(namespace, [database, schema, name]);
}

type Snapshot = Omit<Structure, 'namespace' | 'warnings'>;

// The search path decides which names get their schema in front, so it must not depend on the role.
// Reading a view's definition waits for its tables' locks, and should not wait out a long migration.
const BEGIN = `
  BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
  SET LOCAL search_path = pg_catalog, public;
  SET LOCAL lock_timeout = '30s'`;

/** Reads the given schemas, or all but PostgreSQL's own. */
export function readStructure(url: string, schemas: string[]): Promise<Structure> {
  return withConnection(url, async (client, namespace) => {
    try {
      return { namespace, warnings: [], ...(await readSnapshot(client, selectText(client), schemas)) };
    } catch (error) {
      if (!isEncodingFailure(error)) throw error;
      await client.query('ROLLBACK');
      return { namespace, ...(await readAsBytes(client, schemas)) };
    }
  });
}

async function readAsBytes(client: pg.Client, schemas: string[]) {
  const encoding: string = (await client.query('SHOW server_encoding')).rows[0].server_encoding;
  const guessed = new Set<string>();
  const select = selectBytes(client, encoding, (text) => guessed.add(text));
  const snapshot = await readSnapshot(client, select, schemas);
  const what =
    encoding === 'SQL_ASCII' ? 'is not UTF-8 was read as Latin-1' : 'it does not define became U+FFFD';
  const warnings = [...guessed]
    .slice(0, 1)
    .map(
      (text) =>
        `its encoding is ${encoding}, and text that ${what} (${guessed.size} in all), as in ${quote(text)}`,
    );
  return { ...snapshot, warnings };
}

async function readSnapshot(client: pg.Client, select: Select, wanted: string[]): Promise<Snapshot> {
  await client.query(BEGIN);
  // The first query takes the snapshot.
  const takenAt = performance.now();
  const [database] = (await select<DatabaseRow>(DATABASE)) as [DatabaseRow];
  const [server] = database.has_server_id ? await select<{ id: string }>(SERVER_ID) : [];

  const schemas = await select<{ oid: number; name: string }>(SCHEMAS);
  const names = schemas.map(({ name }) => name);
  const missing = wanted.find((schema) => !names.includes(schema));
  if (missing !== undefined) {
    const choices = names.slice(0, 20).map(quote).join(', ');
    throw new SetupError(
      `the database ${quote(database.name)} has no schema ${quote(missing)}; it has ${choices}`,
    );
  }

  const relations = await select<Relation>(RELATIONS, oidsOf(schemas));
  const chosen = relations.filter(
    ({ schema, root, is_hidden }) => !root && !is_hidden && (wanted.length === 0 || wanted.includes(schema)),
  );
  const oids = oidsOf(chosen);
  const reads = await select<ReadRow>(READS, oids);
  return {
    database: database.name,
    databaseId: `${server?.id ?? ''}/${database.oid}`,
    takenAt,
    relations,
    chosen,
    columns: await select(COLUMNS, [...new Set([...oids, ...reads.map(({ source }) => source)])]),
    keys: await select(KEYS, oids),
    views: await select(VIEWS, oids),
    reads,
  };
}

const oidsOf = (rows: { oid: number }[]) => rows.map(({ oid }) => oid);
