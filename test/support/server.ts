import { afterAll, beforeAll } from 'vitest';
import { createCatalog, withConfig, withDatabase, withLogger } from '../../src/index.ts';
import { apiAt } from './api.ts';
import { createDatabase } from './database.ts';
import { runSql } from './postgres.ts';

/** Starts a catalog on a free port, as a program that embeds it would. The caller stops it. */
export async function startServer(databaseUrl, ...options) {
  const catalog = await createCatalog(
    withDatabase(databaseUrl),
    withConfig({ server: { port: 0 }, database: { pool_size: 6, connect_timeout: '30s' } }),
    withLogger(false),
    ...options,
  );
  const url = await catalog.start();
  return {
    ...apiAt(() => url),
    url,
    catalog,
    databaseUrl,
    sql: (text, values = []) => runSql(databaseUrl, text, values),
    stop: () => catalog.stop(),
  };
}

/** A server on a database of its own for the enclosing file or `describe`. It is ready inside tests. */
export function useServer(...options) {
  const server = {} as Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    Object.assign(server, await startServer(await createDatabase(), ...options));
  });
  afterAll(() => server.stop?.());
  return server;
}
