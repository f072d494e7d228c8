import { beforeAll, describe, expect, it } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

describe("an asset's folder", () => {
  const server = useServer();

  it.each([
    ['postgres://db:5432/shop.public.orders', 'table', 'postgres', 'postgres/db:5432/shop/public'],
    ['postgres://db:5432/shop."a.b"."c.d"', 'table', 'postgres', 'postgres/db:5432/shop/a.b'],
    ['bigquery/acme.sales.orders', 'table', 'bigquery', 'bigquery/acme/sales'],
    ['mysql://db:3306/shop.orders', 'table', 'mysql', 'mysql/db:3306/shop'],
    ['shop.public.orders', 'table', 'postgres', 'postgres/shop/public'],
    ['orders', 'table', 'postgres', 'postgres'],
    ['kafka://broker/shop.orders.v1', 'topic', 'kafka', 'kafka/broker'],
    ['s3://lake/raw/orders.csv', 'table', 's3', 's3/lake/raw'],
    ['s3://lake/1/2/3/4/5/6/7', 'table', 's3', 's3/lake/1/2/3/4'],
    ['airflow/shop.load_orders', 'job', 'openlineage', 'openlineage/airflow'],
    ['urn:li:dataset:(urn:li:dataPlatform:hive,shop.orders,PROD)', 'table', 'hive', 'hive/shop'],
    ['urn:li:chart:(tableau,1f2e.3d)', 'dashboard', 'tableau', 'tableau'],
    ['urn:postgres:main:table:shop.orders', 'table', 'postgres', 'postgres/main/shop'],
    ['urn:bigquery:acme:table:acme:sales.orders', 'table', 'bigquery', 'bigquery/acme/sales'],
    ['bigquery::acme/sales/orders', 'table', 'bigquery', 'bigquery/acme/sales'],
    ['urn:short', 'table', 'postgres', 'postgres'],
    ['/..//', 'table', 'postgres', 'postgres'],
    ['"".""."', 'table', 'postgres', 'postgres'],
    ['données.😀.t', 'table', 'a/b', 'a%2Fb/données/😀'],
    [`${'é'.repeat(400)}.t`, 'table', 'postgres', `postgres/${'é'.repeat(100)}`],
  ])('of %s is found from its URN', async (urn, type, service, folder) => {
    await server.upsert(table(urn, { type, service }));
    const { folders, assets } = createClient({ url: server.url });
    const only = { q: urn, services: [service] };
    let path = '';
    for (let inside; (inside = (await folders.list({ ...only, folder: path })).data[0]); ) path = inside.path;
    expect(path).toBe(folder);
    expect((await assets.list({ ...only, folder })).data).toMatchObject([{ urn }]);
    await assets.delete(urn, { purge: true });
  });
});

describe('GET /folders', () => {
  const server = useServer();
  const counts = async (query) =>
    (await server.read(`/folders?${query}`)).map(({ name, count }) => `${name} ${count}`);
  let before;

  beforeAll(async () => {
    const urns = ['shop.public.a', 'shop.public.b', 'shop.Raw.c', 'shop.d', 'shop-eu.public.e', 'shop0.x.f'];
    for (const urn of [...urns, 'gone.public.g', 'old.public.h']) await server.upsert(table(urn));
    await server.upsert(table('clicks', { type: 'topic', service: 'kafka' }));
    before = (await server.read('/assets/clicks')).updated_at;
    await server.ok('DELETE', '/assets/gone.public.g');
    await server.upsert(table('shop.public.h'), { renamed_from: { urn: 'old.public.h' } });
  });

  it('starts with the services', async () => {
    expect(await server.read('/folders')).toEqual([
      { path: 'kafka', name: 'kafka', count: 1, has_folders: false },
      { path: 'postgres', name: 'postgres', count: 7, has_folders: true },
    ]);
  });

  it('counts at any depth, follows deletions and renames, and keeps like names apart', async () => {
    expect(await counts('folder=postgres')).toEqual(['shop 5', 'shop-eu 1', 'shop0 1']);
    expect(await counts('folder=postgres/shop')).toEqual(['public 3', 'Raw 1']);
    expect(await counts('folder=postgres/sho')).toEqual([]);
  });

  it('takes the filters of the list of assets', async () => {
    expect(await counts('types=topic')).toEqual(['kafka 1']);
    expect(await counts(`folder=postgres&as_of=${before}`)).toEqual([
      'gone 1',
      'old 1',
      'shop 4',
      'shop-eu 1',
      'shop0 1',
    ]);
  });

  it('pages', async () => {
    const names = [];
    const { folders } = createClient({ url: server.url });
    for await (const { name } of folders.iterate({ folder: 'postgres', size: 1 })) names.push(name);
    expect(names).toEqual(['shop', 'shop-eu', 'shop0']);
  });

  it('narrows a search', async () => {
    const hits = await server.read('/search?text=public&filter[folder]=postgres/shop');
    expect(hits.map(({ urn }) => urn).sort()).toEqual(['shop.public.a', 'shop.public.b', 'shop.public.h']);
  });
});
