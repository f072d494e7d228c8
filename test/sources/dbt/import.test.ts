import { expect, test } from 'vitest';
import { folderWith } from '../../support/folders.ts';
import { useServer } from '../../support/server.ts';
import { emptyCatalog, NAMESPACE, urnOf } from '../support.ts';
import { dbtCatalog, manifest, model, resource } from './artifacts.ts';

const server = useServer();

const project = manifest([
  model('orders', { description: 'Orders', columns: [{ name: 'TOTAL', description: 'In cents' }] }),
  model('step', { config: { materialized: 'ephemeral' }, reads: ['model.shop.orders'] }),
  resource('exposure.shop.sales', { reads: ['model.shop.step'], owner: { email: 'bi@example.com' } }),
]);
const targetWith = (orders) =>
  folderWith({ 'manifest.json': project, 'catalog.json': dbtCatalog({ orders }) });
const dbt = (target, ...more) => ['dbt', target, '--namespace', NAMESPACE, ...more];

test('a project is imported, and its manifest alone then removes no column and makes no version', async () => {
  const catalog = await emptyCatalog(server);
  const target = targetWith({ id: 'integer', total: 'bigint' });
  expect((await catalog.import(dbt(target))).stdout).toBe('2 created, 0 updated, 0 unchanged, 0 failed\n');
  expect(await catalog.edges('dbt://shop/sales')).toEqual(['orders > sales']);
  expect((await catalog.asset('dbt://shop/sales')).type).toBe('dashboard');

  for (const args of [dbt(target, '--no-catalog'), dbt(target)]) {
    expect((await catalog.import(args)).stdout).toBe('0 created, 0 updated, 2 unchanged, 0 failed\n');
  }
  expect(await catalog.columns(urnOf('orders'))).toEqual(['id', 'total']);
});

test('--check names a removed column and the owners it reaches, and writes nothing', async () => {
  const catalog = await emptyCatalog(server);
  await catalog.import(dbt(targetWith({ id: 'integer', total: 'bigint' })));
  const { status, stdout } = await catalog.import(dbt(targetWith({ total: 'bigint' }), '--check'));

  expect(status).toBe(1);
  expect(stdout).toMatch(/column "id" was removed.*dbt:\/\/shop\/sales.*Owners to tell: bi@example.com/s);
  expect((await catalog.asset(urnOf('orders'))).version).toBe('0.1');
});

test.each([
  [[], 'add --namespace postgres://HOST:5432'],
  [['--namespace', 'postgres://app:hunter2@db/shop'], 'a server and no database'],
])('a missing or mistaken namespace is wrong usage', async (args, cure) => {
  const catalog = await emptyCatalog(server);
  const { status, stderr } = await catalog.import(['dbt', targetWith({}), ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cure)]);
  expect(stderr).not.toContain('hunter2');
});

test('a catalog that is cut off stops the import before anything is written', async () => {
  const catalog = await emptyCatalog(server);
  const target = folderWith({ 'manifest.json': project, 'catalog.json': '{"metadata": {' });
  expect(await catalog.import(dbt(target))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('catalog.json:1'),
  });
  expect(await catalog.urns()).toEqual([]);
});
