import { expect, test } from 'vitest';
import { dbtEntries } from '../../../src/cli/import/dbt/entries.ts';
import { inDependencyOrder, nameResources } from '../../../src/sources/dbt/graph.ts';
import { toProject } from '../../../src/sources/dbt/manifest.ts';
import { matchResources } from '../../../src/sources/dbt/matching.ts';
import { NAMESPACE, urnOf } from '../support.ts';
import { compiled, dbtCatalog, manifest, model, resource } from './artifacts.ts';

/** The requests of a first import, each with its warnings. */
function upsertsOf(content, catalog = undefined, namespace = NAMESPACE): any[] {
  const project = toProject(
    { file: 'manifest.json', content },
    catalog && { file: 'catalog.json', content: catalog },
  );
  const named = [...nameResources(project, namespace)].map(([id, dataset]) => ({
    id,
    dataset,
    match: { ...dataset, id: '', is_deleted: false, is_partition: false },
  }));
  const history = {
    ...matchResources(named, [], { project, namespace, isCheck: false }),
    priors: new Map(),
    rivals: [],
  };
  const entries: any[] = [...dbtEntries({ project, namespace, history, place: '' }, {})];
  const warnings = entries.filter(({ warning }) => warning);
  const warningsAt = (place) => warnings.flatMap((entry) => (entry.place === place ? entry.warning : []));
  return entries.flatMap(({ place, body }) => (body ? { ...body, warnings: warningsAt(place) } : []));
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
  expect(upsert).toMatchObject({ evidence: 'inspected', warnings: [expect.stringContaining('gone')] });
  expect(upsert.asset.data.columns).toMatchObject([
    { name: 'id', data_type: 'int' },
    { name: 'total', data_type: 'bigint' },
  ]);
  expect(upsert.declared_columns).toMatchObject([
    { name: 'gone' },
    { name: 'total', description: 'In cents' },
  ]);
});

test.each([
  ['bigquery', { address: 'STRUCT', 'address.city': 'STRING' }],
  ['databricks://host', { address: 'struct<city:STRING>' }],
  ['trino://host:1', { address: 'row(city STRING)' }],
])("a struct's fields are nested in %s, in the catalog and the YAML alike", (namespace, types) => {
  const documented = model('a', { columns: [{ name: 'address.city', description: 'Town' }] });
  const [upsert] = upsertsOf(manifest([documented]), dbtCatalog({ a: types }), namespace);
  expect(upsert).toMatchObject({
    asset: { data: { columns: [{ name: 'address', columns: [{ name: 'city', data_type: 'STRING' }] }] } },
    declared_columns: [{ name: 'address', columns: [{ name: 'city', description: 'Town' }] }],
    warnings: [],
  });
});

test('a star passes along a chain of models, whatever their order in the manifest', () => {
  const chain = Array.from({ length: 20 }, (_, n) => compiled(`m${n}`, `select * from {m${n + 1}}`));
  const upserts = upsertsOf(manifest([...chain, compiled('m20', 'select 1 as id')]));
  expect(upserts[0].upstreams).toMatchObject([{ urn: urnOf('m1'), columns: [{ from: 'id', to: 'id' }] }]);
});

test('a chain of any length is put in order, and a cycle does not stop it', () => {
  const order = inDependencyOrder(['0'], (id) => [String((Number(id) + 1) % 50_000)]);
  expect([order.length, order[0], order.at(-1)]).toEqual([50_000, '49999', '0']);
});

test.each([
  [dbtCatalog({}), "it is dbt's catalog file"],
  [[], 'it has no metadata.dbt_schema_version'],
  [manifest([], 3), 'run dbt 1.0 or later'],
])('a file that is no usable manifest is refused with the cause', (content, cause) => {
  expect(() => upsertsOf(content)).toThrow(cause);
});

const keysOf = (...resources) => upsertsOf(manifest(resources)).map(({ asset }) => asset.data.dbt);
let tests = 0;
/** As dbt writes it: the subject and any other model are its parents, and are named in its arguments. */
const testOf = (name, kwargs, more = {}) =>
  resource(`test.shop.${name}_${++tests}`, {
    test_metadata: { name, kwargs: { model: "{{ get_where_subquery(ref('orders')) }}", ...kwargs } },
    reads: ['model.shop.customers', 'model.shop.orders'],
    ...more,
  });

test('keys come from tests, unless they cover only some rows or an expression', () => {
  const [customers, orders] = keysOf(
    testOf('unique', { column_name: 'id' }),
    testOf('not_null', { column_name: '"ID"' }),
    testOf('unique_combination_of_columns', { combination_of_columns: ['shop', 'number'] }),
    testOf(
      'relationships',
      { column_name: 'buyer', to: "ref('shop', 'customers')", field: 'id' },
      { config: { where: 'buyer IS NOT NULL' } },
    ),
    testOf('unique', { column_name: 'coupon' }, { config: { where: 'is_paid' } }),
    testOf('unique', { column_name: "shop || '-' || day" }),
    model('customers'),
    model('orders'),
  );
  expect(customers).not.toHaveProperty('primary_key');
  expect(orders).toMatchObject({
    primary_key: ['id'],
    unique_keys: [['shop', 'number']],
    foreign_keys: [{ columns: ['buyer'], references: urnOf('customers'), referenced_columns: ['id'] }],
  });
});

test('a constraint names the primary key, and two tested keys leave it open', () => {
  const tested = ['id', 'code'].flatMap((column_name) =>
    ['unique', 'not_null'].map((name) => testOf(name, { column_name })),
  );
  expect(keysOf(model('orders'), ...tested)).toMatchObject([
    { primary_key: [], unique_keys: [['code'], ['id']] },
  ]);
  const columns = [{ name: 'id', constraints: [{ type: 'primary_key' }] }];
  expect(keysOf(model('orders', { columns }), ...tested)).toMatchObject([
    { primary_key: ['id'], unique_keys: [['code']] },
  ]);
});

test("a model's code is its own, or else the compiled", () => {
  const { raw_code: _, ...stripped } = compiled('b', 'select * from {a}');
  expect(keysOf(compiled('a', 'select 1 from {raw.x}'), stripped).map(({ code }) => code)).toEqual([
    'select 1 from {raw.x}',
    'select * from "shop"."public"."a"',
  ]);
});

test.each(["ref('customers')", '"shop"."public"."customers"'])('a constraint may point to %s', (to) => {
  const constraints = [{ type: 'foreign_key', columns: ['buyer'], to, to_columns: ['id'] }];
  const [, orders] = keysOf(
    model('customers', { relation_name: '"shop"."public"."customers"' }),
    model('orders', { constraints }),
  );
  expect(orders.foreign_keys).toEqual([
    { columns: ['buyer'], references: urnOf('customers'), referenced_columns: ['id'] },
  ]);
});

test("a test that is attached to a package's overridden model counts for the project's own", () => {
  const unique = testOf('unique', { column_name: 'id' }, { attached_node: 'model.package.orders' });
  expect(keysOf(model('orders'), unique)).toMatchObject([{ unique_keys: [['id']] }]);
});
