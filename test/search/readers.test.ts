import { beforeAll, describe, expect, test } from 'vitest';
import { ref, table } from '../support/assets.ts';
import { startServer, useServer } from '../support/server.ts';
import { CATALOG, LOOKALIKES, UPSTREAMS } from './catalog.ts';
import { namesFound, searchPath, untilCounted } from './support.ts';

const api = useServer();

describe('a catalog with lineage', () => {
  beforeAll(async () => {
    const assets = [...CATALOG, ...LOOKALIKES];
    const named = (name) => assets.find((asset) => asset.name === name);
    const items = assets.map((asset) => ({
      asset,
      upstreams: ((asset === named(asset.name) && UPSTREAMS[asset.name]?.split(' ')) || [])
        .map(named)
        .map(({ urn, type, service }) => ({ urn, type, service })),
    }));
    await api.ok('POST', '/assets/batch', { items });
    await untilCounted(api);
  });

  /** A query and the end of its first hit's URN. They are model-labelled, and were written before any was run. */
  test.each([
    ['deliveries', 'marts.fct_deliveries'],
    ['fct_deliveries', 'marts.fct_deliveries'],
    ['deliveris', 'marts.fct_deliveries'],
    ['minutes late', 'marts.fct_deliveries'],
    ['distance_km', 'marts.fct_deliveries'],
    ['dim_customer', 'marts.dim_customer'],
    ['dim', 'marts.dim_customer'],
    ['segment', 'marts.dim_customer'],
    ['fct', 'marts.fct_orders'],
    ['gross revenue', 'marts.fct_orders'],
    ['tip amount', 'marts.fct_orders'],
    ['bigquery orders', 'marts.fct_orders'],
    ['invoices', 'marts.invoices_reconciled'],
    ['due date', 'marts.invoices_reconciled'],
    ['subscription', 'marts.subscription_revenue_monthly'],
    ['mrr', 'marts.subscription_revenue_monthly'],
    ['active users', 'marts.daily_active_users'],
    ['dau', 'marts.daily_active_users'],
    // What is asked for by name still leads, however few read it.
    ['orders', 'public.orders'],
    ['tips', 'marts.tips'],
    ['stg deliveries', 'staging.stg_deliveries'],
    ['fct orders v1', 'marts.fct_orders_v1'],
    ['scratch dim_customer', 'scratch.dim_customer'],
    ['orders backup', 'staging.orders_backup_2023'],
  ])('%s finds %s first', async (text, ending) => {
    const [{ urn }] = await api.read(searchPath(text));
    expect(urn.slice(-ending.length)).toBe(ending);
  });

  test.each(['', 'bigquery'])(
    'rankby=readers lists the most read with their counts, for the text "%s"',
    async (text) => {
      const more = { rankby: 'readers', 'filter[service]': 'bigquery' };
      const { data, readers } = await api.ok('GET', searchPath(text, more));
      const counts = data.map(({ id }) => readers[id]);
      expect(data.slice(0, 2).map(({ name }) => name)).toEqual(['fct_orders', 'dim_customer']);
      expect(counts).toEqual([8, 4, ...counts.slice(2, -1).toSorted((a, b) => b - a), 0]);

      const paged = [];
      for (let offset = 0; offset < data.length; offset += 7)
        paged.push(...(await api.read(searchPath(text, { ...more, size: 7, offset }))));
      expect(paged).toEqual(data);
    },
  );
});

async function readersOf(name, server = api) {
  await untilCounted(server);
  const { data, readers } = await server.ok(
    'GET',
    searchPath('', { rankby: 'readers', 'filter[name]': name }),
  );
  return readers[data[0].id];
}

test('a reader counts once, for as long as it reads and is not deleted', async () => {
  const reads = { upstreams: [ref('well')] };
  const [, { id: deleted }, { id: purged }] = await Promise.all(
    ['leaves', 'deleted', 'purged', 'twice'].map((urn) => api.upsert(table(urn), reads)),
  );
  const { id: outside } = await api.upsert(table('declared_by_source'));
  await api.upsert(table('well'), {
    downstreams: ['twice', 'declared_by_source', 'unknown'].map((urn) => ref(urn)),
  });
  expect(await readersOf('well')).toBe(6);

  await api.upsert(table('leaves'), { upstreams: [], overwrite_lineage: true });
  expect(await readersOf('well')).toBe(5);
  for (const id of [deleted, outside]) await api.ok('DELETE', `/assets/${id}`);
  expect(await readersOf('well')).toBe(3);
  await api.ok('DELETE', `/assets/${purged}?purge=true`);
  expect(await readersOf('well')).toBe(2);
  await api.upsert(table('deleted'), reads);
  expect(await readersOf('well')).toBe(3);

  await api.upsert(table('spring'), { renamed_from: ref('well') });
  expect(await readersOf('spring')).toBe(3);
});

test("a purge leaves nothing of an asset's name among the counts", async () => {
  const { id } = await api.upsert(table('secret_name'), { downstreams: [ref('somewhere')] });
  expect(await readersOf('secret_name')).toBe(1);
  await api.ok('DELETE', `/assets/${id}?purge=true`);
  expect(await api.sql("SELECT FROM search_readers WHERE name = 'secret_name'")).toEqual([]);
});

test('a server counts what a stopped one left, and sync counts afresh', async () => {
  const first = await startServer(api.databaseUrl);
  await first.upsert(table('newt_pond'));
  await first.upsert(table('newt_long_river'), { downstreams: [ref('sea')] });
  await first.stop();
  const second = await startServer(api.databaseUrl);
  await expect.poll(() => namesFound(second, 'newt')).toEqual(['newt_long_river', 'newt_pond']);
  await second.stop();

  await api.sql('TRUNCATE search_readers');
  await api.ok('POST', '/assets/sync');
  expect(await readersOf('newt_long_river')).toBe(1);
});

test("a table's own name leads, unless the table is a working copy", async () => {
  const readBy = (count) => ({ downstreams: Array.from({ length: count }, (_, n) => ref(`chart_${n}`)) });
  await api.upsert(table('zoo.staging.otter'), readBy(1));
  await api.upsert(table('zoo.marts.int_otter_days'), readBy(3));
  await api.upsert(table('zoo.marts.otter_visits'), readBy(2));
  await api.upsert(table('zoo.marts.otters'));
  await untilCounted(api);
  expect(await namesFound(api, 'otter')).toEqual([
    'zoo.marts.otters',
    'zoo.marts.otter_visits',
    'zoo.staging.otter',
    'zoo.marts.int_otter_days',
  ]);
});
