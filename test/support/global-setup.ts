import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, statfsSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { migrate } from '../../src/platform/database/migrate.ts';
import { startEmbedded } from './embedded.ts';
import { runSql, urlOfDatabase } from './postgres.ts';

/** Test files run side by side, three for two cores, and some start several servers. */
const MAX_CONNECTIONS = 100 + 60 * availableParallelism();

/** The tests make some 300 databases of 10 MB, which is far quicker in memory, where Linux offers enough of it. */
function quickFolder() {
  const { bavail = 0, bsize = 0 } = existsSync('/dev/shm') ? statfsSync('/dev/shm') : {};
  return bavail * bsize > 10 * 2 ** 30 ? '/dev/shm' : tmpdir();
}

/** For the tests that start `cairn` as a process. */
const compile = (root) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck', '--declaration', 'false'], {
    cwd: root,
    stdio: 'inherit',
  });

/** Compiles the source, and migrates one template database, which each test file then clones. */
export default async function setup(project) {
  // Every project inherits this file, and what the root provides reaches them all.
  if (!project.isRootProject()) return;
  compile(project.config.root);
  project.onTestsRerun(() => void compile(project.config.root));
  const external = process.env.TEST_DATABASE_URL;
  const embedded = external
    ? undefined
    : await startEmbedded({ maxConnections: MAX_CONNECTIONS, parent: quickFolder() });
  const serverUrl = external || embedded.url;
  const template = `cairn_test_${randomBytes(4).toString('hex')}`;
  const cleanUp = () => embedded?.close() ?? dropDatabases(serverUrl, template);
  try {
    // No test crashes this server, so none needs to wait for its disk.
    if (embedded) {
      await runSql(serverUrl, 'ALTER SYSTEM SET synchronous_commit = off');
      await runSql(serverUrl, 'SELECT pg_reload_conf()');
    }
    await runSql(serverUrl, `CREATE DATABASE ${template} TEMPLATE template0 ENCODING 'UTF8'`);
    await migrate(urlOfDatabase(serverUrl, template));
  } catch (error) {
    await cleanUp();
    throw error;
  }
  project.provide('postgres', { serverUrl, template });
  return cleanUp;
}

async function dropDatabases(serverUrl, prefix) {
  const left = await runSql(serverUrl, 'SELECT datname FROM pg_database WHERE starts_with(datname, $1)', [
    prefix,
  ]);
  for (const { datname } of left) await runSql(serverUrl, `DROP DATABASE ${datname} WITH (FORCE)`);
}
