import { execFile, execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { createCatalog, withConfig, withDatabase, withLogger } from '../../src/index.ts';
import { apiAt } from '../support/api.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { CAIRN } from '../support/cli.ts';
import { startEmbedded } from '../support/embedded.ts';
import { tempFolder } from '../support/folders.ts';
import { runSql, urlOfDatabase } from '../support/postgres.ts';

async function start(database) {
  const catalog = await createCatalog(database, withConfig({ server: { port: 0 } }), withLogger(false));
  onTestFinished(() => catalog.stop());
  const url = await catalog.start();
  return {
    ...apiAt(() => url, { 'compass-user-email': 'data-team@example.com' }),
    stop: () => catalog.stop(),
  };
}

/** Makes some history, and gives a function that reads all of it from any server. */
async function makeHistory(server) {
  await server.upsert(table('orders', withColumns('id', 'café')), { upstreams: [ref('raw')] });
  const [created] = await server.read('/events?direction=desc');
  await server.upsert(table('orders', withColumns('id')), { upstreams: [ref('staged')] });
  await server.upsert(table('gone'));
  await server.ok('DELETE', '/assets/gone');
  await server.ok('POST', '/tags/templates', {
    urn: 'pii',
    display_name: 'PII',
    description: 'Personal data',
    fields: [{ urn: 'kind', display_name: 'Kind', description: 'Kind', data_type: 'string' }],
  });
  const { id } = await server.read('/assets/orders');
  const values = [{ field_urn: 'kind', field_value: 'email' }];
  await server.ok('POST', '/tags/assets', { asset_id: id, template_urn: 'pii', tag_values: values });
  await server.ok('POST', '/assets/orders/probes', { status: 'SUCCESS' });
  await server.ok('PUT', `/me/starred/${id}`);
  await server.ok('POST', '/discussions', { title: 'Why?', body: 'Where is café?', type: 'qanda' });
  const paths = [
    '/assets/orders/versions',
    '/assets?is_deleted=true',
    '/lineage/orders',
    `/lineage/orders?as_of=${created.timestamp}`,
    `/tags/assets/${id}`,
    '/search?text=ordrs',
    '/assets/orders/probes',
    '/me/starred',
    '/discussions',
    '/audit',
    '/events',
  ];
  return (from) => Promise.all(paths.map((path) => from.read(path)));
}

async function expectRestored(server, readHistory, original) {
  expect(original.filter((list) => list.length === 0)).toEqual([]);
  expect(await readHistory(server)).toEqual(original);
  expect(await server.upsert(table('orders', { description: 'after' }))).toMatchObject({ version: '0.3' });
  expect((await server.read('/events')).at(-1)).toMatchObject({ action: 'asset.update' });
}

/** Runs the shell blocks under a heading of docs/guides/backup.md, as they are written there. */
function recipesUnder(heading, cwd, env) {
  const page = readFileSync(new URL('../../docs/guides/backup.md', import.meta.url), 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith(heading));
  // `serve` would not return, so here it only opens the database and closes it again.
  const cairn = `cairn() { '${process.execPath}' '${CAIRN}' "\${1/serve/migrate}" "\${@:2}"; }`;
  return [...section.matchAll(/```sh\n(.*?)```/gs)].map(
    ([, block]) =>
      () =>
        promisify(execFile)('bash', ['--norc', '-euo', 'pipefail', '-c', `${cairn}\n${block}`], {
          cwd,
          env: { PATH: process.env.PATH, HOME: cwd, ...env },
        }),
  );
}

it('restores the embedded database by the recipe, which refuses to copy it while it runs', async () => {
  const [dir, elsewhere] = [tempFolder(), tempFolder()];
  const [backUp, restore] = recipesUnder('The embedded database', elsewhere, { CAIRN_DATABASE_DIR: dir });
  const source = await start(withConfig({ database: { dir } }));
  const readHistory = await makeHistory(source);
  const original = await readHistory(source);
  await expect(backUp()).rejects.toMatchObject({ code: 1, stderr: '' });
  await source.stop();

  await backUp();
  await restore();
  const restored = await start(withConfig({ database: { dir: join(elsewhere, 'restored') } }));
  await expectRestored(restored, readHistory, original);
});

it('restores an external database by the recipe, from a dump taken while Cairn runs', async () => {
  // A server of its own, because the recipe names the database that it makes.
  const postgres = await startEmbedded({ binDir: '' });
  onTestFinished(postgres.close);
  await requireClientTools(postgres.url);
  const source = await start(withDatabase(postgres.url));
  const readHistory = await makeHistory(source);
  const original = await readHistory(source);

  const { hostname: PGHOST, port: PGPORT, username: PGUSER, password: PGPASSWORD } = new URL(postgres.url);
  const env = { CAIRN_DATABASE_URL: postgres.url, PGHOST, PGPORT, PGUSER, PGPASSWORD };
  const folder = tempFolder();
  const targetUrl = urlOfDatabase(postgres.url, 'cairn_restored');
  for (const recipe of recipesUnder('An external database', folder, env)) await recipe();
  expect(await everyRowIn(targetUrl)).toEqual(await everyRowIn(postgres.url));

  await runSql(postgres.url, 'DROP DATABASE cairn_restored WITH (FORCE)');
  await runSql(postgres.url, 'CREATE DATABASE cairn_restored TEMPLATE template0');
  for (const recipe of recipesUnder('A dump from an older pg_dump', folder, env)) await recipe();
  await expectRestored(await start(withDatabase(targetUrl)), readHistory, original);
});

async function everyRowIn(url) {
  const tables = await runSql(url, 'SELECT tablename FROM pg_tables WHERE schemaname = current_schema()');
  const rows = {};
  for (const { tablename } of tables) {
    rows[tablename] = await runSql(url, `SELECT whole::text FROM ${tablename} AS whole ORDER BY 1`);
  }
  return rows;
}

async function requireClientTools(url) {
  const [{ server_version }] = await runSql(url, 'SHOW server_version');
  const major = Number.parseInt(server_version, 10);
  let found = 'none';
  try {
    found = /\d+/.exec(execFileSync('pg_dump', ['--version'], { encoding: 'utf8' }))[0];
  } catch {
    // Reported below.
  }
  if (Number(found) === major) return;
  throw new Error(
    `this test needs PostgreSQL's server and client tools of one version, and found ${major} and ${found}`,
  );
}
