import { fileURLToPath } from 'node:url';
import pg from 'pg';
import Postgrator from 'postgrator';
import { SetupError } from '../errors.ts';
import { advisoryLock } from './locks.ts';

const FOLDER = fileURLToPath(new URL('../../../migrations/', import.meta.url));
const OLDEST_POSTGRES = 15;

export interface Migrated {
  version: number;
  applied: string[];
}

/**
 * Brings the schema up to date in one transaction and under a lock, so that servers may start together
 * and a failure leaves nothing half-made.
 */
export async function migrate(url: string, connectTimeout = 10_000): Promise<Migrated> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: connectTimeout });
  client.on('error', () => {}); // the query in flight reports it
  await client.connect().catch((cause) => {
    const place = `${client.host}:${client.port}`;
    const reason = cause.message || cause.code;
    throw new SetupError(`cannot connect to PostgreSQL at ${place}: ${reason}. Check database.url.`, {
      cause,
    });
  });
  try {
    await checkServer(client);
    await client.query('BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = 0');
    await client.query(advisoryLock('migration', '').compile());
    const migrated = await applyPending(client);
    await client.query('COMMIT');
    return migrated;
  } catch (cause) {
    if (!(cause instanceof pg.DatabaseError)) throw cause;
    const hint = cause.hint ? ` ${cause.hint}` : '';
    throw new SetupError(`migration failed and changed nothing: ${cause.message}.${hint}`, { cause });
  } finally {
    await client.end();
  }
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query(`
    SELECT current_setting('server_version_num')::integer / 10000 AS major,
           current_setting('server_encoding') AS encoding`);
  const { major, encoding } = rows[0];
  if (major < OLDEST_POSTGRES) {
    throw new SetupError(`Cairn needs PostgreSQL ${OLDEST_POSTGRES} or later, and this is ${major}.`);
  }
  if (encoding !== 'UTF8') {
    throw new SetupError(`the database is encoded as ${encoding}. Create one with ENCODING 'UTF8'.`);
  }
}

async function applyPending(client: pg.Client): Promise<Migrated> {
  const runner = new Postgrator({
    driver: 'pg',
    // The runner takes a glob, and the folder Cairn is installed in may have brackets in its name.
    migrationPattern: `${FOLDER.replaceAll('\\', '/').replace(/[[\]*?()]/g, '[$&]')}*.sql`,
    validateChecksums: false, // checked below, where a failure can be explained
    schemaTable: 'schema_versions',
    newline: 'LF',
    execQuery: (text) => client.query(text),
  });
  const version = await runner.getMaxVersion();
  if (!(version > 0)) throw new SetupError(`no migrations were found in ${FOLDER}. Install Cairn again.`);
  const stored = await runner.getDatabaseVersion();
  // Asked to migrate such a database, the runner would do nothing and report success.
  if (stored > version) {
    throw new SetupError(
      `the database has schema version ${stored}, which is newer than this Cairn's ${version}. ` +
        'Upgrade Cairn, or restore a backup made before the upgrade.',
    );
  }
  await runner.validateMigrations(stored).catch((cause) => {
    if (cause instanceof pg.DatabaseError) throw cause;
    throw new SetupError(
      `a file in ${FOLDER} has changed since it was applied (${cause.message}). Install Cairn again.`,
    );
  });
  const applied = await runner.migrate();
  return { version, applied: applied.map((migration) => migration.name) };
}
