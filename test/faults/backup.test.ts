import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createCatalog, withConfig, withDatabase, withLogger } from '../../src/index.ts';
import { apiAt } from '../support/api.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { tempFolder } from '../support/folders.ts';
import { runSql } from '../support/postgres.ts';

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });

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

it("restores the embedded database from an archive of its stopped folder, as another owner's files", async () => {
  const [dir, elsewhere] = [tempFolder(), tempFolder()];
  const source = await start(withConfig({ database: { dir } }));
  const readHistory = await makeHistory(source);
  const original = await readHistory(source);
  await source.stop();

  const [archive, restored] = [join(elsewhere, 'cairn.tar.gz'), join(elsewhere, 'restored')];
  run('tar', '-czf', archive, '-C', dir, 'postgres');
  mkdirSync(restored);
  run('tar', '-xzf', archive, '-C', restored, '--no-same-owner');
  await expectRestored(await start(withConfig({ database: { dir: restored } })), readHistory, original);
});

it('restores an external database from a dump taken while Cairn runs', async () => {
  const [sourceUrl, targetUrl] = [await createDatabase(), await createDatabase({ migrated: false })];
  await requireClientTools(sourceUrl);
  const source = await start(withDatabase(sourceUrl));
  const readHistory = await makeHistory(source);
  const original = await readHistory(source);

  const dump = join(tempFolder(), 'cairn.dump');
  run('pg_dump', '--format=custom', `--file=${dump}`, sourceUrl);
  run('pg_restore', '--single-transaction', '--no-owner', '--no-acl', `--dbname=${targetUrl}`, dump);
  expect(await everyRowIn(targetUrl)).toEqual(await everyRowIn(sourceUrl));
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
    found = /\d+/.exec(run('pg_dump', '--version'))[0];
  } catch {
    // Reported below.
  }
  if (Number(found) === major) return;
  throw new Error(
    `this test needs pg_dump and pg_restore ${major}, the test server's version, and found ${found}. ` +
      'Install them, or set TEST_DATABASE_URL to a server of the version that you have.',
  );
}
