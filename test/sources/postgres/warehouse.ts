import { createDatabase } from '../../support/database.ts';
import { runSql } from '../../support/postgres.ts';
import { NAMESPACE } from '../support.ts';

/** A database to import, made by these statements. */
export async function createWarehouse(statements) {
  const url = await createDatabase({ migrated: false });
  await runSql(url, statements);
  const [{ name }] = await runSql(url, 'SELECT current_database() AS name');
  return {
    url,
    name,
    args: ['postgres', url, '--namespace', NAMESPACE],
    urn: (table) => `${NAMESPACE}/${name}.${table}`,
    alter: (text) => runSql(url, text),
  };
}
