import { createDatabase } from '../../support/database.ts';
import { runSql } from '../../support/postgres.ts';
import { NAMESPACE } from '../support.ts';

/** A database to import, made by these statements. */
export async function createWarehouse(statements, encoding = undefined) {
  let url = await createDatabase({ migrated: false });
  let [{ name }] = await runSql(url, 'SELECT current_database() AS name');
  if (encoding) {
    await runSql(url, `CREATE DATABASE ${name}_e TEMPLATE template0 ENCODING '${encoding}' LOCALE 'C'`);
    [url, name] = [url.replace(name, `${name}_e`), `${name}_e`];
  }
  await runSql(url, statements);
  return {
    url,
    name,
    args: ['postgres', url, '--namespace', NAMESPACE],
    urn: (table) => `${NAMESPACE}/${name}.${table}`,
    alter: (text) => runSql(url, text),
  };
}
