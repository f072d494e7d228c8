import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { runSql, urlOfDatabase } from './postgres.ts';

/** A database of the test's own, dropped when the run ends. Gives its URL. */
export async function createDatabase({ migrated = true, locale = '' } = {}) {
  const { serverUrl, template } = inject('postgres');
  const name = `${template}_${randomBytes(4).toString('hex')}`;
  await runSql(
    serverUrl,
    `CREATE DATABASE ${name} TEMPLATE ${migrated ? template : 'template0'} ENCODING 'UTF8' ${locale && `LOCALE_PROVIDER libc LOCALE '${locale}'`}`,
  );
  return urlOfDatabase(serverUrl, name);
}
