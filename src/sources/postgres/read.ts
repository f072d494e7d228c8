import pg from 'pg';
import { quote, SetupError } from '../../platform/errors.ts';
import { checkUrl, namespaceOf } from './address.ts';
import {
  COLUMNS,
  type ColumnRow,
  KEYS,
  type KeyRow,
  READS,
  RELATIONS,
  type ReadRow,
  type Relation,
  SCHEMAS,
  VIEWS,
  type ViewRow,
} from './queries.ts';

/** The structure of one database at one moment. */
export interface Structure {
  namespace: string;
  database: string;
  /** Of every schema, because views and keys reach across them. */
  relations: Relation[];
  /** The relations to import. The lists below describe these. */
  chosen: Relation[];
  columns: ColumnRow[];
  keys: KeyRow[];
  views: ViewRow[];
  reads: ReadRow[];
}

const CONNECT_TIMEOUT_MS = 15_000;

// The search path decides which names get their schema in front, so it must not depend on the role.
// Reading a view's definition waits for its tables' locks, and should not wait out a long migration.
const BEGIN = `
  BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
  SET LOCAL search_path = pg_catalog, public;
  SET LOCAL lock_timeout = '30s'`;

/** Reads the given schemas, or all but PostgreSQL's own. */
export async function readStructure(url: string, schemas: string[]): Promise<Structure> {
  const client = clientFor(url);
  const namespace = namespaceOf(client);
  try {
    await client.connect();
    await client.query(BEGIN);
    return { namespace, ...(await readCatalog(client, schemas)) };
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`cannot read the database at ${namespace}: ${reasonOf(error)}`);
  } finally {
    await client.end();
  }
}

function clientFor(url: string): pg.Client {
  checkUrl(url);
  try {
    return new pg.Client({
      connectionString: url,
      fallback_application_name: 'cairn import',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    }).on('error', () => {}); // the next query reports it
  } catch (error) {
    throw new SetupError(`the database's URL cannot be used: ${reasonOf(error)}`);
  }
}

/** Only the message: the driver's error objects may hold the URL. */
function reasonOf(error: unknown): string {
  const { message } = (error instanceof AggregateError ? error.errors[0] : error) as Error;
  return message.includes('client password must be')
    ? 'it asks for a password; set PGPASSWORD, or add one to the URL'
    : message;
}

async function readCatalog(client: pg.Client, wanted: string[]): Promise<Omit<Structure, 'namespace'>> {
  const select = async <Row>(text: string, ...values: unknown[]) =>
    (await client.query(text, values)).rows as Row[];

  const [{ database }] = (await select('SELECT current_database() AS database')) as [{ database: string }];
  const schemas = (await select<{ name: string }>(SCHEMAS)).map(({ name }) => name);
  const missing = wanted.find((schema) => !schemas.includes(schema));
  if (missing !== undefined) {
    const choices = schemas.slice(0, 20).map(quote).join(', ');
    throw new SetupError(
      `the database ${quote(database)} has no schema ${quote(missing)}; it has ${choices}`,
    );
  }

  const relations = await select<Relation>(RELATIONS, schemas);
  const chosen = relations.filter(
    ({ schema, is_hidden }) => !is_hidden && (wanted.length === 0 || wanted.includes(schema)),
  );
  const oids = chosen.map(({ oid }) => oid);
  return {
    database,
    relations,
    chosen,
    columns: await select(COLUMNS, oids),
    keys: await select(KEYS, oids),
    views: await select(VIEWS, oids),
    reads: await select(READS, oids),
  };
}
