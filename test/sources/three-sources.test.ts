import { beforeAll, expect, test } from 'vitest';
import { JOB, runEvent, schema } from '../openlineage/events.ts';
import { assetPath } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { dbt, model } from './dbt/artifacts.ts';
import { createWarehouse } from './postgres/warehouse.ts';
import { emptyCatalog } from './support.ts';

const ORDERS = ['pdo', 'pod', 'dpo', 'dop', 'opd', 'odp'];
const server = useServer();
let urn;
let sources;

// The three disagree on the columns' order and case and on the spelling of types, and each knows more.
beforeAll(async () => {
  const shop = await createWarehouse(`
    CREATE TABLE orders (id integer PRIMARY KEY, status varchar(20), placed_at timestamptz, note text);
    COMMENT ON COLUMN orders.note IS 'Free text'`);
  urn = shop.urn('public.orders');

  const columns = [
    { name: 'STATUS', description: 'Where it stands' },
    { name: 'id', data_type: 'INT' },
  ];
  const orders = model('orders', {
    database: shop.name,
    description: 'One row per order',
    tags: ['daily'],
    columns,
  });

  const facets = {
    ...schema(
      { name: 'placed_at', type: 'timestamptz' },
      { name: 'ID', type: 'int4' },
      { name: 'status', type: 'varchar(20)' },
    ),
    ownership: { owners: [{ name: 'data@example.com' }] },
    tags: { tags: [{ key: 'tier', value: 'gold' }] },
  };
  const output = { namespace: 'postgresql://db.example.com', name: `${shop.name}.public.orders`, facets };
  let run = 0;
  sources = {
    p: (catalog) => catalog.import(shop.args),
    d: (catalog) => catalog.import(dbt([orders])),
    o: (catalog) => catalog.emit(runEvent('COMPLETE', ++run, run, { outputs: [output] })),
  };
});

test.each(ORDERS)('PostgreSQL, dbt and OpenLineage in the order %s make one stable asset', async (first) => {
  const catalog = await emptyCatalog(server);
  for (const source of first) await sources[source](catalog);

  const asset = await catalog.asset(urn);
  expect(await catalog.urns()).toEqual([JOB, urn]);
  expect(asset).toMatchObject({
    description: 'One row per order',
    labels: { daily: 'true', tier: 'gold' },
    owners: [{ email: 'data@example.com' }],
    data: { postgres: { primary_key: ['id'] }, dbt: { unique_id: 'model.shop.orders' } },
  });
  expect(asset.data.columns.map(({ name, description }) => [name.toLowerCase(), description]).sort()).toEqual(
    [
      ['id', ''],
      ['note', 'Free text'],
      ['placed_at', ''],
      ['status', 'Where it stands'],
    ],
  );
  const history = await catalog.read(`${assetPath(urn)}/versions`);
  expect(history.flatMap(({ breaking }) => breaking)).toEqual([]);

  for (const source of ORDERS.join('')) await sources[source](catalog);
  expect((await catalog.asset(urn)).version).toBe(asset.version);
});
