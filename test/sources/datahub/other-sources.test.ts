import { describe, expect, test } from 'vitest';
import { runEvent } from '../../openlineage/events.ts';
import { folderWith } from '../../support/folders.ts';
import { useServer } from '../../support/server.ts';
import { dbt, manifest, model, source } from '../dbt/artifacts.ts';
import { createWarehouse } from '../postgres/warehouse.ts';
import { emptyCatalog, NAMESPACE, urnOf } from '../support.ts';
import {
  aspect,
  chart,
  chartOn,
  dashboard,
  datahub,
  dataset,
  lineage,
  schema,
  seenAt,
  status,
  tags,
} from './records.ts';

const server = useServer();

const table = (name) => dataset('postgres', `shop.public.${name}`);
const onPostgres = (records) => datahub(records, '--namespace', `postgres=${NAMESPACE}`);
const COLUMNS = { id: 'INTEGER', email: 'VARCHAR(80)' };

test("a Snowflake column's impact reaches a dashboard through dbt and a DataHub file together", async () => {
  const catalog = await emptyCatalog(server);
  const [raw, mart] = ['orders', 'revenue'].map((name) => dataset('snowflake', `shop.public.${name}`));
  const [extract, totals, regions, board] = [
    dataset('tableau', 'extract'),
    chart('totals'),
    chart('regions'),
    dashboard('sales'),
  ];
  const flags = ['--namespace', 'snowflake=snowflake://acme-prod'];
  const warehouse = (columns) => datahub([schema(raw, columns)], ...flags);
  const tableau = datahub(
    [
      lineage(
        extract,
        [mart],
        [
          [mart, 'total', 'Total'],
          [mart, 'region', 'Region'],
        ],
      ),
      chartOn(totals, extract, 'Total'),
      chartOn(regions, extract, 'Region'),
      aspect(board, 'dashboardInfo', { title: 'Sales', charts: [totals] }),
      aspect(board, 'ownership', { owners: [{ owner: 'urn:li:corpuser:bi@example.com' }] }),
    ],
    ...flags,
  );
  const project = manifest([
    source('orders'),
    model('revenue', {
      reads: ['source.shop.raw.orders'],
      compiled_code: 'select amount * 100 as total, region from shop.public.orders',
    }),
  ]);
  project.metadata.adapter_type = 'snowflake';
  const dbtArgs = [
    'dbt',
    folderWith({ 'manifest.json': project }),
    '--namespace',
    'snowflake://acme-prod.snowflakecomputing.com',
  ];
  const night = [
    tableau,
    warehouse({ amount: 'NUMBER(10,2)', region: 'VARCHAR(9)', note: 'VARCHAR(9)' }),
    dbtArgs,
  ];
  for (const args of night) expect((await catalog.import(args)).status).toBe(0);

  const [orders, revenue] = ['ORDERS', 'REVENUE'].map((name) => `snowflake://acme-prod/SHOP.PUBLIC.${name}`);
  const reached = async (column) =>
    (await catalog.read(`/assets/${encodeURIComponent(orders)}/impact?column=${column}`)).map(
      ({ urn }) => urn,
    );
  expect(await reached('AMOUNT')).toEqual([revenue, extract, totals, board]);
  expect(await reached('NOTE')).toEqual([]);

  const check = await catalog.check(warehouse({ region: 'VARCHAR(9)', note: 'VARCHAR(9)' }));
  expect(check).toMatchObject({
    status: 1,
    owners: ['bi@example.com'],
    findings: [expect.stringContaining('ORDERS: column_removed AMOUNT')],
  });
  for (const args of night) expect((await catalog.import(args)).changeset).toBeUndefined();
});

test("a tool's word on a table that it reads removes and retypes nothing, and deletes nothing", async () => {
  for (const own of [
    onPostgres([schema(table('orders'), COLUMNS)]),
    dbt([model('orders')], { orders: COLUMNS }),
  ]) {
    const catalog = await emptyCatalog(server);
    const tableau = (records) =>
      onPostgres(seenAt(Date.now(), [status(chart('a')), ...records], 'tableau-1'));
    await catalog.import(own);
    await catalog.import(
      tableau([schema(table('orders'), { ID: 'I4' }, 'tableau'), status(table('orders'))]),
    );
    await catalog.import(tableau([status(table('orders'), true)]));
    const { is_deleted, data } = await catalog.asset(urnOf('orders'));
    expect([is_deleted, data.columns.map(({ data_type }) => data_type)]).toEqual([
      false,
      Object.values(COLUMNS),
    ]);
  }
});

test('a table that its own connector finds gone stays deleted, whoever goes on naming it', async () => {
  const catalog = await emptyCatalog(server);
  const project = dbt([source('orders')]);
  await catalog.import(project);
  await catalog.import(onPostgres([schema(table('orders'), COLUMNS)]));
  await catalog.import(onPostgres([status(table('orders'), true)]));
  await catalog.import(project);
  await catalog.import(
    onPostgres(seenAt(Date.now(), [status(chart('a')), status(table('orders'))], 'tableau-1')),
  );
  expect(await catalog.urns()).toEqual([chart('a')]);
});

test('a file that removes one spelling of a table and describes another keeps the asset', async () => {
  const catalog = await emptyCatalog(server);
  const [upper, lower] = ['SHOP.PUBLIC.T', 'eu.shop.public.t'].map((name) => dataset('snowflake', name));
  const run = (records) => catalog.import(datahub(records, '--namespace', 'snowflake=snowflake://a'));
  await run([schema(upper, COLUMNS)]);
  const { stderr } = await run([schema(lower, COLUMNS), status(upper, true)]);
  expect(stderr).toContain('snowflake.eu was taken for a platform instance');
  await run([status(upper, true)]);
  expect(await catalog.urns()).toEqual(['snowflake://a/SHOP.PUBLIC.T']);
});

test("BigQuery's date shards are one table, though DataHub leaves the date out of its name", async () => {
  const catalog = await emptyCatalog(server);
  const events = dataset('bigquery', 'acme.web.events');
  const args = datahub([
    schema(events, { id: 'INT64' }),
    aspect(events, 'subTypes', { typeNames: ['Sharded Table', 'Table'] }),
  ]);
  await catalog.import(args);
  await catalog.emit(
    runEvent('COMPLETE', 1, 1, { inputs: [{ namespace: 'bigquery', name: 'acme.web.events_20260101' }] }),
  );
  expect((await catalog.import(args)).changeset).toBeUndefined();
  expect(await catalog.urns()).toEqual(['bigquery/acme.web.events', 'etl/load']);
  expect(await catalog.edges('etl/load')).toEqual(['events > load']);
});

test('a namespace that is given later renames the assets, with their edges', async () => {
  const catalog = await emptyCatalog(server);
  const records = [schema(table('orders'), COLUMNS), ...chartOn(chart('a'), table('orders'), 'email')];
  expect((await catalog.import(datahub(records))).stderr).toContain('add --namespace postgres=URI');
  const { id } = await catalog.asset(table('orders'));
  await catalog.import(onPostgres(records));
  expect(await catalog.urns()).toEqual([urnOf('orders'), chart('a')]);
  expect((await catalog.asset(urnOf('orders'))).id).toBe(id);
  expect(await catalog.reached(urnOf('orders'), 'email')).toEqual([chart('a')]);
  expect((await catalog.import(onPostgres(records))).changeset).toBeUndefined();
});

describe('beside the database, dbt and a job', () => {
  async function start() {
    const catalog = await emptyCatalog(server);
    const shop = await createWarehouse('create table orders (id int not null, email varchar(80))');
    const entity = (name) => dataset('postgres', `${shop.name}.public.${name}`);
    const run = (...records) => onPostgres(seenAt(Date.now(), records));
    const described = (name, columns: object = COLUMNS) => [
      schema(entity(name), columns),
      status(entity(name)),
    ];
    const first = run(
      described('orders'),
      aspect(entity('orders'), 'globalTags', tags('gold')),
      chartOn(chart('a'), entity('orders'), 'email'),
    );
    const inspect = () => catalog.import([...shop.args, '--prune']);
    await inspect();
    await catalog.import(first);
    const { id } = await catalog.asset(shop.urn('public.orders'));
    const [orders, sales] = ['orders', 'sales'].map((name) => shop.urn(`public.${name}`));
    return { catalog, shop, entity, run, described, first, inspect, id, orders, sales };
  }

  test('taking turns makes no version, and an undo takes back only what DataHub said', async () => {
    const { catalog, shop, entity, run, described, inspect, orders } = await start();
    const project = dbt([
      model('orders', {
        database: shop.name,
        description: 'From dbt',
        columns: [{ name: 'email', tags: ['pii'] }],
      }),
    ]);
    const output = { namespace: NAMESPACE, name: `${shop.name}.public.orders` };
    const night = async (count) => {
      await catalog.import(project);
      await catalog.emit(runEvent('COMPLETE', count, count, { outputs: [output] }));
      await catalog.import(run(described('orders')));
      await inspect();
      return catalog.asset(orders);
    };
    const settled = await night(1);
    expect((await night(2)).version).toBe(settled.version);

    const { changeset } = await catalog.import(
      run(described('orders', { id: 'INTEGER' }), aspect(entity('orders'), 'globalTags', tags('wrong'))),
    );
    expect(await catalog.columns(orders)).toEqual(['id']);
    expect((await catalog.cairn('undo', changeset)).status).toBe(0);
    const { data, labels, description } = await night(3);
    expect([data, labels, description]).toEqual([settled.data, { gold: 'true' }, 'From dbt']);
  });

  test('a table that the database renamed stays one asset under files from before and after', async () => {
    const { catalog, shop, entity, run, described, first, inspect, id, orders, sales } = await start();
    await shop.alter('alter table orders rename to sales');
    await inspect();
    for (const args of [first, run(described('sales'), status(entity('orders'), true)), first]) {
      expect((await catalog.import(args)).status).toBe(0);
      expect(await catalog.urns()).toEqual([sales, chart('a')]);
      expect(await catalog.asset(sales)).toMatchObject({
        id,
        name: `${shop.name}.public.sales`,
        labels: { gold: 'true' },
      });
      expect(await catalog.reached(sales, 'email')).toEqual([chart('a')]);
    }
    await catalog.import(run(described('orders', { other: 'TEXT' })));
    expect([await catalog.columns(orders), await catalog.columns(sales)]).toEqual([
      ['other'],
      ['id', 'email'],
    ]);
    expect((await catalog.asset(orders)).labels).toEqual({});
  });

  test('a rename that DataHub sees first is pointed out, and the command that is given confirms it', async () => {
    const { catalog, shop, entity, run, described, inspect, id, sales } = await start();
    await shop.alter('alter table orders rename to sales');
    const renamed = run(described('sales'), status(entity('orders'), true));
    const { stderr } = await catalog.import(renamed);
    expect((await catalog.follow(stderr)).status).toBe(0);
    for (const step of [() => catalog.import(renamed), inspect]) {
      await step();
      expect(await catalog.urns()).toEqual([sales, chart('a')]);
      expect((await catalog.asset(sales)).id).toBe(id);
    }
    const column = await catalog.import(run(described('sales', { id: 'INTEGER', contact: 'VARCHAR(80)' })));
    expect((await catalog.follow(column.stderr)).status).toBe(0);
    expect(await catalog.reached(sales, 'contact')).toEqual([chart('a')]);
  });

  test('a domain, which DataHub calls by its base type, makes no breaking change, and a real retype does', async () => {
    const { catalog, shop, run, described, inspect, orders } = await start();
    await shop.alter('create domain address as varchar(80); alter table orders alter email type address');
    await inspect();
    expect((await catalog.check(run(described('orders')))).findings).toEqual([]);
    await catalog.import(run(described('orders', { id: 'DATE', email: 'INTEGER' })));
    expect((await catalog.asset(orders)).data.columns.map(({ data_type }) => data_type)).toEqual([
      'DATE',
      'INTEGER',
    ]);
  });

  test('a column that the database renamed is not pointed out again', async () => {
    const { catalog, shop, run, described, inspect, orders } = await start();
    await shop.alter('alter table orders rename email to contact');
    await inspect();
    const { stderr } = await catalog.import(
      run(described('orders', { id: 'INTEGER', contact: 'VARCHAR(80)' })),
    );
    expect([stderr, await catalog.reached(orders, 'contact')]).toEqual(['', [chart('a')]]);
  });

  test("a partition's entity says nothing of its table", async () => {
    const { catalog, shop, entity, run, described, inspect } = await start();
    await shop.alter(`create table hits (day int) partition by list (day);
      create table hits_1 partition of hits default`);
    await inspect();
    await catalog.import(run(described('hits', { day: 'INTEGER' }), described('hits_1', { odd: 'INTEGER' })));
    await catalog.import(run(status(entity('hits_1'), true)));
    expect(await catalog.asset(shop.urn('public.hits'))).toMatchObject({
      is_deleted: false,
      data: { columns: [{ name: 'day' }] },
    });
  });
});
