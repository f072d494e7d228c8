import pg from 'pg';
import Postgrator from 'postgrator';
import { SetupError } from '../errors.ts';
import { advisoryLock } from './locks.ts';
import { MIGRATIONS, schemaVersion } from './schema-version.ts';

export const OLDEST_POSTGRES = 15;
const DEADLOCK = '40P01';
const ATTEMPTS = 5;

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
    throw new SetupError(`cannot connect to PostgreSQL at ${place}: ${reason}. ${cureFor(cause)}`, { cause });
  });
  try {
    await checkServer(client);
    return await migrateBesideServers(client);
  } catch (cause) {
    if (!(cause instanceof pg.DatabaseError)) throw cause;
    const hint = cause.hint ? ` ${cause.hint}` : '';
    throw new SetupError(`migration failed and changed nothing: ${cause.message}.${hint}`, { cause });
  } finally {
    await client.end();
  }
}

/** The driver checks a certificate under every sslmode, where psql checks it only under verify-ca and verify-full. */
function cureFor({ code = '', message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return (
      'In database.url use a host name that the certificate has, or check only its issuer with ' +
      'uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE.'
    );
  }
  if (/CERT|UNABLE_TO_VERIFY/.test(code)) {
    return (
      "Cairn checks the server's certificate. In database.url add sslrootcert=FILE with the certificate or " +
      'its issuer, or set sslmode=no-verify to encrypt without the check.'
    );
  }
  if (message.includes('does not support SSL')) {
    return 'Cairn does not fall back to plain text. Turn on ssl there, or set sslmode=disable in database.url.';
  }
  if (message.includes('no encryption'))
    return 'If the server requires TLS, add sslmode=verify-full to database.url.';
  return 'Check database.url.';
}

/** A server that is still running may take two tables in the other order. */
async function migrateBesideServers(client: pg.Client): Promise<Migrated> {
  for (let attempt = 1; ; attempt++) {
    try {
      await client.query(`
        BEGIN ISOLATION LEVEL READ COMMITTED;
        SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`);
      await client.query(advisoryLock('migration', '').compile());
      const migrated = await applyPending(client);
      await client.query('COMMIT');
      return migrated;
    } catch (error) {
      if ((error as pg.DatabaseError).code !== DEADLOCK || attempt === ATTEMPTS) throw error;
      await client.query('ROLLBACK');
    }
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
    migrationPattern: `${MIGRATIONS.replaceAll('\\', '/').replace(/[[\]*?()]/g, '[$&]')}*.sql`,
    validateChecksums: false, // checked below, where a failure can be explained
    schemaTable: 'schema_versions',
    newline: 'LF',
    execQuery: (text) => client.query(text),
  });
  const version = schemaVersion();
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
      `a file in ${MIGRATIONS} has changed since it was applied (${cause.message}). Install Cairn again.`,
    );
  });
  // Nothing may be written between a migration's reading of old data and its commit. Servers take
  // schema_versions first in every transaction, except for 0.1.0, whose writes end in one of the other two.
  if (stored > 0 && stored < version) {
    await client.query('LOCK schema_versions; LOCK assets, audit_logs IN EXCLUSIVE MODE');
  }
  const applied = await runner.migrate();
  return { version, applied: applied.map((migration) => migration.name) };
}
