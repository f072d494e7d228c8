import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/folders.ts';
import { useServer } from '../../support/server.ts';
import { createWarehouse } from '../postgres/warehouse.ts';
import { emptyCatalog, NAMESPACE, urnOf } from '../support.ts';
import { compiled, dbt, dbtCatalog, hoursAgo, manifest, model, resource, source } from './artifacts.ts';

const server = useServer();

const sales = resource('exposure.shop.sales', {
  reads: ['model.shop.step'],
  owner: { email: 'bi@example.com' },
});
const project = [
  model('orders', {
    description: 'Orders',
    columns: [{ name: 'TOTAL', description: 'In cents', tags: ['money'] }],
  }),
  model('step', { config: { materialized: 'ephemeral' }, reads: ['model.shop.orders'] }),
  sales,
];
const built = { orders: { id: 'integer', total: 'bigint' } };
const namedAs = (project_name, resources) => {
  const content = manifest(resources);
  return { ...content, metadata: { ...content.metadata, project_name } };
};

test('a project is imported, and its manifest alone then removes no column and makes no version', async () => {
  const catalog = await emptyCatalog(server);
  const args = dbt(project, built);
  expect((await catalog.import(args)).lines[0]).toBe('2 created, 0 updated, 0 unchanged, 0 failed');
  expect(await catalog.edges('dbt://shop/sales')).toEqual(['orders > sales']);
  expect((await catalog.asset('dbt://shop/sales')).type).toBe('dashboard');

  for (const again of [[...args, '--no-catalog'], args]) {
    expect((await catalog.import(again)).lines[0]).toBe('0 created, 0 updated, 2 unchanged, 0 failed');
  }
  expect(await catalog.columns(urnOf('orders'))).toEqual(['id', 'total']);
});

test.each([
  [[], 'add --namespace postgres://HOST:5432'],
  [['--namespace', 'postgres://app:hunter2@db/shop'], 'a server and no database'],
])('a missing or mistaken namespace is wrong usage', async (args, cure) => {
  const catalog = await emptyCatalog(server);
  const { status, stderr } = await catalog.import([...dbt(project).slice(0, 2), ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cure)]);
  expect(stderr).not.toContain('hunter2');
});

test('a catalog that is cut off stops the import before anything is written', async () => {
  const catalog = await emptyCatalog(server);
  const target = folderWith({ 'manifest.json': manifest(project), 'catalog.json': '{"metadata": {' });
  expect(await catalog.import(['dbt', target, '--namespace', NAMESPACE])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('catalog.json:1'),
  });
  expect(await catalog.urns()).toEqual([]);
});

describe('catalog.json is an inspection', () => {
  test.each(['id', 'total'])(
    '--check finds that %s left it, documented or not, and writes nothing',
    async (name) => {
      const catalog = await emptyCatalog(server);
      await catalog.import(dbt(project, built));
      const { [name]: _, ...orders } = built.orders as any;
      expect(await catalog.check(dbt(project, { orders }))).toMatchObject({
        status: 1,
        findings: [`orders: column_removed ${name} > sales`],
        owners: ['bi@example.com'],
      });
      expect((await catalog.asset(urnOf('orders'))).version).toBe('0.1');
    },
  );

  test("its type stands over the YAML's, with or without it", async () => {
    const catalog = await emptyCatalog(server);
    const typed = [model('orders', { columns: [{ name: 'total', data_type: 'integer' }] })];
    for (const inspection of [built, undefined, built]) await catalog.import(dbt(typed, inspection));
    expect(await catalog.asset(urnOf('orders'))).toMatchObject({
      version: '0.1',
      data: { columns: [{}, { data_type: 'bigint' }] },
    });
  });

  test('a column that leaves it stays gone while the YAML has it, and returns with its text and tags', async () => {
    const catalog = await emptyCatalog(server);
    for (const inspection of [built, { orders: { id: 'integer' } }, undefined])
      await catalog.import(dbt(project, inspection));
    expect(await catalog.columns(urnOf('orders'))).toEqual(['id']);
    await catalog.import(dbt(project, built));
    const { data } = await catalog.asset(urnOf('orders'));
    expect(data.columns[1]).toMatchObject({ name: 'total', description: 'In cents', tags: ['money'] });
  });

  test('an old one changes no structure, and the import says so once', async () => {
    const catalog = await emptyCatalog(server);
    const models = [model('a'), model('b')];
    await catalog.import(dbt(models, { a: { x: 'int', y: 'int' }, b: { x: 'int', y: 'int' } }));
    const { stderr } = await catalog.import(
      dbt(models, dbtCatalog({ a: { x: 'int' }, b: { y: 'int' } }, hoursAgo(1))),
    );
    expect(stderr.match(/evidence is older/g)).toHaveLength(1);
    expect(Object.values(await catalog.versions())).toEqual(['0.1', '0.1']);
  });

  test("one that was made for another target says nothing of this target's tables", async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt(project, built));
    const other = dbtCatalog({ orders: { id: 'integer' } });
    other.nodes['model.shop.orders'].metadata.schema = 'dev';
    expect((await catalog.import(dbt(project, other))).stderr).toContain(
      '1 table elsewhere than the manifest',
    );
    expect(await catalog.columns(urnOf('orders'))).toEqual(['id', 'total']);
  });

  test('a dropped table that is still a source is deleted once', async () => {
    const catalog = await emptyCatalog(server);
    const shop = await createWarehouse('CREATE TABLE a (id int); CREATE TABLE b ()');
    const resources = [source('a', { database: shop.name, description: 'A', columns: [{ name: 'id' }] })];
    const stale = dbtCatalog({ 'raw.a': { id: 'integer' } });
    await catalog.import(shop.args);
    await catalog.import(dbt(resources, stale));
    await shop.alter('DROP TABLE a');
    for (const inspection of [stale, {}, undefined]) {
      await catalog.import([...shop.args, '--prune']);
      await catalog.import(dbt(resources, inspection));
      expect(await catalog.asset(shop.urn('public.a'))).toMatchObject({ is_deleted: true, version: '0.3' });
    }
  });
});

describe('what leaves the project', () => {
  const all = [...project, model('kept', { reads: ['source.shop.raw.a'] }), source('a')];

  test('fails --check, stays through an import, and goes with --prune', async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt(all));
    const rest = dbt([model('kept')]);
    for (const args of [rest, [...rest, '--prune']]) {
      expect(await catalog.check(args)).toMatchObject({
        status: 1,
        findings: ['a: asset_deleted >', 'orders: asset_deleted >', 'sales: asset_deleted >'],
      });
    }
    expect((await catalog.import(rest)).stderr).toMatch(/still describes 3 assets.*--prune/);
    expect((await catalog.import([...rest, '--prune'])).stdout).toContain('3 deleted');
    expect(await catalog.urns()).toEqual([urnOf('kept')]);
    expect(await catalog.check(rest)).toMatchObject({ status: 0 });
  });

  test("loses dbt's labels and edges, and stays if the database has it", async () => {
    const catalog = await emptyCatalog(server);
    const shop = await createWarehouse('CREATE TABLE a (id int); CREATE TABLE b (id int)');
    const [a, b] = ['a', 'b'].map((name) => model(name, { database: shop.name, tags: ['daily'] }));
    await catalog.import(shop.args);
    await catalog.import(dbt([a, { ...b, depends_on: { nodes: [a.unique_id] } }]));
    expect((await catalog.check(dbt([a]))).findings).toEqual(['b: asset_deleted >']);

    await catalog.import(dbt([a], undefined, '--prune'));
    expect(await catalog.asset(shop.urn('public.b'))).toMatchObject({ is_deleted: false, labels: {} });
    expect(await catalog.edges(shop.urn('public.a'))).toEqual([]);
  });

  test('is not pruned past the limit, and nothing else is written then', async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt([...'abcdefg'].map((name) => model(name))));
    const args = dbt([model('a'), model('new')], undefined, '--prune');
    expect(await catalog.import(args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('6 of 7'),
    });
    expect(await catalog.urns()).toHaveLength(7);
    await catalog.import([...args, '--max-deletes', '6']);
    expect(await catalog.urns()).toEqual(['a', 'new'].map(urnOf));
  });

  test("does not include the project's tables in another warehouse", async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt([model('a')]));
    await catalog.import([...dbt([model('b')]), '--namespace', 'postgres://other:5432', '--prune']);
    expect(await catalog.urns()).toHaveLength(2);
  });
});

describe('several projects', () => {
  test("a model's words stand over another project's source entry, in either order", async () => {
    const columns = (description) => [{ name: 'id', description }];
    const own = dbt([model('a', { description: 'Model', columns: columns('Model') })]);
    const other = dbt(
      namedAs('finance', [source('a', { description: 'Source', columns: columns('Source') })]),
    );
    for (const order of [
      [own, other],
      [other, own],
    ]) {
      const catalog = await emptyCatalog(server);
      for (const args of order) expect((await catalog.import(args)).stderr).not.toContain('origin withdraw');
      expect(await catalog.asset(urnOf('a'))).toMatchObject({
        description: 'Model',
        data: { columns: columns('Model') },
      });
    }
  });

  test('a renamed project is told the command that withdraws its old origin', async () => {
    const catalog = await emptyCatalog(server);
    const reading = (parent) => [model('a'), model('b'), model('c', { reads: [`model.shop.${parent}`] })];
    await catalog.import(dbt(reading('a')));
    const renamed = dbt(namedAs('store', reading('b')));
    await catalog.follow((await catalog.import(renamed)).stderr);
    expect(await catalog.edges(urnOf('c'))).toEqual(['b > c']);
    expect((await catalog.import(renamed)).stderr).not.toContain('origin withdraw');
  });
});

describe('renames', () => {
  const orders = (more = {}) => compiled('orders', 'select 1 as id, 2 as total', more);

  test('a model whose table gets a new name in its schema stays the same asset', async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt([orders(), ...project.slice(1)]));
    const { id } = await catalog.asset(urnOf('orders'));
    const renamed = dbt([orders({ alias: 'purchases' }), ...project.slice(1)]);
    expect((await catalog.check(renamed)).findings).toEqual([expect.stringContaining('asset_renamed')]);
    for (const _ of 'twice') await catalog.import([...renamed, '--prune']);
    expect(await catalog.asset(urnOf('purchases'))).toMatchObject({ id, version: '0.2' });
    expect(await catalog.edges('dbt://shop/sales')).toEqual(['purchases > sales']);
  });

  test.each([
    [
      'another model takes the name',
      [orders({ alias: 'old' }), model('next', { alias: 'orders' }), source('a')],
    ],
    ['a model moves to another schema', [orders({ schema: 'marts' }), source('a')]],
    ['a source points at another table', [orders(), source('a', { identifier: 'b' })]],
  ])('nothing is renamed when %s', async (_, resources) => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt([orders(), source('a')]));
    expect((await catalog.import(dbt(resources))).lines[0]).toMatch(/^1 created.* 0 failed/);
    expect(await catalog.urns()).toEqual(expect.arrayContaining(['orders', 'a'].map(urnOf)));
  });

  test.each([
    ['its file is renamed', compiled('purchases', 'select 1 as id, 2 as total'), []],
    ['another source has the new name', orders({ alias: 'purchases' }), [urnOf('purchases')]],
  ])('when %s, a warning gives the command that confirms the rename', async (_, renamed, urns) => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt([orders()]));
    const { id } = await catalog.asset(urnOf('orders'));
    for (const urn of urns) await catalog.upsert({ urn, type: 'table', service: 'postgres', name: 'x' });
    const args = dbt([renamed], undefined, '--prune');
    expect(await catalog.follow((await catalog.import(args)).stderr)).toMatchObject({ status: 0 });
    await catalog.import(args);
    expect(await catalog.asset(urnOf('purchases'))).toMatchObject({ id, is_deleted: false });
    expect(await catalog.urns()).toEqual([urnOf('purchases')]);
  });

  test("so it does when a column takes another's place", async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(dbt([orders({ columns: [{ name: 'total', description: 'In cents' }] })]));
    const { stderr } = await catalog.import(dbt([compiled('orders', 'select 1 as id, 2 as amount')]));
    await catalog.follow(stderr);
    const { data } = await catalog.asset(urnOf('orders'));
    expect(data.columns).toMatchObject([{ name: 'id' }, { name: 'amount', description: 'In cents' }]);
  });

  test('a source that still has the old name of a renamed table makes no second asset', async () => {
    const catalog = await emptyCatalog(server);
    const shop = await createWarehouse('CREATE TABLE a (id int)');
    const resources = [source('a', { database: shop.name, description: 'A' })];
    const stale = dbt(resources, { 'raw.a': { id: 'integer' } }, '--prune');
    await catalog.import(stale);
    await catalog.import(shop.args);
    await shop.alter('ALTER TABLE a RENAME TO b');
    for (const args of [shop.args, stale, shop.args, stale]) await catalog.import(args);
    expect(await catalog.versions()).toEqual({ [shop.urn('public.b')]: '0.3' });
  });
});

test('a source that names a partition or a shard is its table', async () => {
  const catalog = await emptyCatalog(server);
  const shop = await createWarehouse(`
    CREATE TABLE hits (day date, n int) PARTITION BY RANGE (day);
    CREATE TABLE hits_rest (n int, day date); ALTER TABLE hits ATTACH PARTITION hits_rest DEFAULT`);
  const database = shop.name;
  const resources = [
    source('hits_rest', { database }),
    model('m', { database, reads: ['source.shop.raw.hits_rest'] }),
  ];
  for (const _ of 'ab') {
    await catalog.import(shop.args);
    await catalog.import(dbt(resources, { 'raw.hits_rest': { n: 'integer', day: 'date' } }));
  }
  expect(await catalog.edges(shop.urn('public.m'))).toEqual(['hits > m']);
  expect(await catalog.asset(shop.urn('public.hits'))).toMatchObject({
    name: `${database}.public.hits`,
    version: '0.2',
  });

  const shards = [
    ...dbt([source('a', { identifier: 'hits_*' }), source('hits_20261101')]),
    '--namespace',
    'bigquery',
  ];
  expect((await catalog.import(shards)).lines[0]).toMatch(/^1 created, 0 updated/);
});

test('a key goes when its constraint does', async () => {
  const catalog = await emptyCatalog(server);
  const primaryKey = async () => (await catalog.asset(urnOf('orders'))).data.dbt.primary_key;
  await catalog.import(dbt([model('orders', { constraints: [{ type: 'primary_key', columns: ['id'] }] })]));
  expect(await primaryKey()).toEqual(['id']);
  await catalog.import(dbt([model('orders')]));
  expect(await primaryKey()).toEqual([]);
  expect((await catalog.import(dbt([model('orders')]))).lines[0]).toContain('1 unchanged');
});
