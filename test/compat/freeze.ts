// Records this release in releases/<version>: its names, a small database, and what the API says of that database.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import {
  createCatalog,
  createClient,
  stringifyJson,
  withConfig,
  withDatabase,
  withLogger,
} from '../../src/index.ts';
import { VERSION } from '../../src/platform/version.ts';
import { runSql, urlOfDatabase } from '../support/postgres.ts';
import { storeSample } from './sample.ts';
import { surface } from './surface.ts';

const serverUrl = process.env.TEST_DATABASE_URL;
if (!serverUrl) throw new Error('set TEST_DATABASE_URL to the oldest PostgreSQL that Cairn supports');

const folder = new URL(`releases/${VERSION}/`, import.meta.url);
mkdirSync(folder); // fails if the release is recorded already
const write = (name, text) => writeFileSync(new URL(name, folder), `${text}\n`);

const name = `cairn_freeze_${process.pid}`;
const databaseUrl = urlOfDatabase(serverUrl, name);
await runSql(serverUrl, `CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'`);
try {
  const catalog = await createCatalog(
    withDatabase(databaseUrl),
    withConfig({ server: { port: 0 } }),
    withLogger(false),
  );
  const record = await storeSample(createClient({ url: await catalog.start() })).finally(catalog.stop);
  const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', '--no-acl', databaseUrl], {
    encoding: 'utf8',
  });
  // Without comments and psql's own commands, so that any client can load it.
  write(
    'dump.sql',
    dump
      .replace(/^(--|\\).*\n/gm, '')
      .replace(/\n{2,}/g, '\n')
      .trim(),
  );
  write('record.json', stringifyJson(record));
  write('surface.txt', surface().join('\n'));
} finally {
  await runSql(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`);
}
