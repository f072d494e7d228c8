import { expect, test } from 'vitest';
import { toProject } from '../../../src/sources/dbt/manifest.ts';
import { dbtUpserts } from '../../../src/sources/dbt/upserts.ts';
import { NAMESPACE, urnOf } from '../support.ts';
import { dbtCatalog, manifest, model, resource } from './artifacts.ts';

function upsertsOf(content, catalog = undefined, namespace = NAMESPACE): any[] {
  const project = toProject(
    { file: 'manifest.json', content },
    catalog && { file: 'catalog.json', content: catalog },
  );
  return [...dbtUpserts(project, namespace)].map(({ body, warnings }) => ({ ...body, warnings }));
}
const urnsOf = (resources) => upsertsOf(manifest(resources)).map(({ asset }) => asset.urn);

test('models, seeds, snapshots, sources and exposures are assets; tests and disabled models are not', () => {
  const urns = urnsOf([
    model('a', { alias: 'renamed' }),
    model('off', { config: { enabled: false } }),
    resource('seed.shop.b'),
    resource('snapshot.shop.c'),
    resource('source.shop.raw.d', { identifier: 'actual' }),
    resource('test.shop.e'),
    resource('exposure.shop.sales'),
  ]);
  expect(urns).toEqual(['dbt://shop/sales', ...['renamed', 'b', 'c', 'actual'].map(urnOf)]);
});

test('unknown keys are passed over, and a null database leaves no "null" in a name', () => {
  const content = { ...manifest([model('a', { database: null, novelty: { of: 2030 } })]), novelties: [1] };
  expect(upsertsOf(content, undefined, 'spark://host:1')[0].asset).toMatchObject({
    urn: 'spark://host:1/public.a',
    name: 'public.a',
  });
});

test('an exposure of an old manifest need not state its type', () => {
  const content = manifest([], 4);
  content.exposures['exposure.shop.sales'] = { name: 'sales', package_name: 'shop' };
  expect(upsertsOf(content)).toMatchObject([{ asset: { urn: 'dbt://shop/sales', type: 'dashboard' } }]);
});

test('lineage passes through ephemeral models', () => {
  const ephemeral = (name, parent) => model(name, { config: { materialized: 'ephemeral' }, reads: [parent] });
  const resources = [
    model('a'),
    ephemeral('b1', 'model.shop.a'),
    ephemeral('b2', 'model.shop.b1'),
    model('c', { reads: ['model.shop.b2', 'model.shop.b1'] }),
  ];
  expect(upsertsOf(manifest(resources))).toMatchObject([
    { asset: { urn: urnOf('a') }, upstreams: [] },
    { asset: { urn: urnOf('c') }, upstreams: [{ urn: urnOf('a') }] },
  ]);
});

test.each([
  [4, 'raw_sql'],
  [12, 'raw_code'],
])('a manifest of version %i gives the code from %s', (version, field) => {
  const [{ asset }] = upsertsOf(manifest([model('a', { [field]: 'select 1\r\n' })], version));
  expect(asset.data.dbt.code).toBe('select 1\n');
});

test('PostgreSQL lowers the names that dbt does not quote', () => {
  expect(urnsOf([model('A', { relation_name: 'shop.public.A' })])).toEqual([urnOf('a')]);
  expect(urnsOf([model('A', { relation_name: '"shop"."public"."A"' })])).toEqual([urnOf('A')]);
});

test('owners come from the resource, else its meta, else its group', () => {
  const resources = [
    resource('exposure.shop.sales', { owner: { name: 'BI', email: 'bi@example.com' } }),
    resource('group.shop.finance', { owner: { email: ['finance@example.com'] } }),
    model('a', { group: 'finance', config: { meta: { owner: 'data@example.com' } } }),
    model('b', { group: 'finance' }),
    model('c'),
  ];
  expect(upsertsOf(manifest(resources)).map(({ asset }) => asset.owners.map(({ email }) => email))).toEqual([
    ['bi@example.com'],
    ['data@example.com'],
    ['finance@example.com'],
    [],
  ]);
});

test('a table that is both a model and a source is one asset', () => {
  const resources = [
    model('a', { tags: ['daily'] }),
    resource('source.shop.raw.a', { description: 'Orders' }),
  ];
  expect(upsertsOf(manifest(resources))).toMatchObject([
    { asset: { urn: urnOf('a'), description: 'Orders', labels: { daily: 'true' } } },
  ]);
});

test('the catalog gives order and types, and a documented column that it lacks is reported', () => {
  const columns = [{ name: 'gone' }, { name: 'TOTAL', description: 'In cents' }];
  const [upsert] = upsertsOf(
    manifest([model('a', { columns })]),
    dbtCatalog({ a: { id: 'int', total: 'bigint' } }),
  );
  expect(upsert).toMatchObject({ partial_columns: false, warnings: [expect.stringContaining('gone')] });
  expect(upsert.asset.data.columns).toMatchObject([
    { name: 'id', data_type: 'int' },
    { name: 'total', data_type: 'bigint', description: 'In cents' },
    { name: 'gone' },
  ]);
});

test("the fields of BigQuery's records are nested", () => {
  const catalog = dbtCatalog({ a: { address: 'STRUCT', 'address.city': 'STRING' } });
  expect(upsertsOf(manifest([model('a')]), catalog, 'bigquery')[0].asset.data.columns).toMatchObject([
    { name: 'address', columns: [{ name: 'city', data_type: 'STRING' }] },
  ]);
});

test.each([
  [dbtCatalog({}), "it is dbt's catalog file"],
  [[], 'it has no metadata.dbt_schema_version'],
  [manifest([], 3), 'run dbt 1.0 or later'],
])('a file that is no usable manifest is refused with the cause', (content, cause) => {
  expect(() => upsertsOf(content)).toThrow(cause);
});
