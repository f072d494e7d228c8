import { randomBytes } from 'node:crypto';
import { migrate } from '../../src/platform/database/migrate.ts';
import { runSql, urlOfDatabase } from './postgres.ts';

/** Migrates one template database, which each test file then clones. */
export default async function setup(project) {
  // Every project inherits this file, and what the root provides reaches them all.
  if (!project.isRootProject()) return;
  const serverUrl = process.env.TEST_DATABASE_URL;
  const template = `cairn_test_${randomBytes(4).toString('hex')}`;
  await runSql(serverUrl, `CREATE DATABASE ${template} TEMPLATE template0 ENCODING 'UTF8'`);
  await migrate(urlOfDatabase(serverUrl, template));
  project.provide('postgres', { serverUrl, template });

  return async () => {
    const left = await runSql(serverUrl, 'SELECT datname FROM pg_database WHERE starts_with(datname, $1)', [
      template,
    ]);
    for (const { datname } of left) await runSql(serverUrl, `DROP DATABASE ${datname} WITH (FORCE)`);
  };
}
