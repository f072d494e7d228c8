import { beforeAll, describe, expect, test } from 'vitest';
import { table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { namesFound, searchPath, store } from './support.ts';

const api = useServer();
const find = (text, more = {}) => namesFound(api, text, more);
const first = async (text, more) => (await api.read(searchPath(text, more)))[0];

beforeAll(async () => {
  await store(api, [
    table('sales_eu', {
      description: 'Invoices <b>& receipts</b> from the Hauptstraße in Zürich',
      labels: { tier: 'gold', 'app.kubernetes.io/name': 'shop' },
      owners: [{ email: 'Finance@example.com' }],
      data: { usage: { reads: 5 }, regions: ['de', 'fr'], columns: [{ name: 'buyer_id', data_type: 'int' }] },
    }),
    table('sales_us', {
      service: 'bigquery',
      labels: { tier: 'silver' },
      owners: [{ email: 'finance@example.com' }, { name: 'Growth' }],
      data: { usage: { reads: 40 }, certified: true, columns: [{ name: 'buyer_name' }, { name: 'id' }] },
    }),
    table('sales_stream', { type: 'topic', service: 'kafka', data: { usage: { reads: 'many' } } }),
    table('buyers', { data: { 'a.b': 'dotted', columns: [{ name: 'key', description: 'Joins to sales' }] } }),
    table('客户订单明细'),
  ]);
  const fields = [{ urn: 'level', display_name: 'Level', description: 'Level', data_type: 'string' }];
  await api.ok('POST', '/tags/templates', { urn: 'pii', display_name: 'PII', description: 'PII', fields });
  const { id } = await api.read('/assets/sales_us');
  const tag_values = [{ field_urn: 'level', field_value: 'high' }];
  await api.ok('POST', '/tags/assets', { asset_id: id, template_urn: 'pii', tag_values });
});

test('returns whole assets, and all of them by name for an empty text', async () => {
  expect(await first('sales_eu', {})).toEqual(await api.read('/assets/sales_eu'));
  expect(await find(' ', { size: 2, offset: 1 })).toEqual(['sales_eu', 'sales_stream']);
});

describe.each(['sales', ''])('with the text "%s"', (text) => {
  test.each([
    ['filter[type]', 'topic', ['sales_stream']],
    ['filter[service]', 'kafka,bigquery', ['sales_stream', 'sales_us']],
    ['filter[service]', 'Kafka', []],
    ['filter[name]', 'sales_eu', ['sales_eu']],
    ['filter[labels.tier]', 'gold', ['sales_eu']],
    ['filter[labels.app.kubernetes.io/name]', 'shop', ['sales_eu']],
    ['filter[data.usage.reads]', '40', ['sales_us']],
    ['filter[data.certified]', 'true', ['sales_us']],
    ['filter[data.regions]', 'fr', ['sales_eu']],
    ['filter[data.columns.name]', 'id', ['sales_us']],
    ['filter[data.a.b]', 'dotted', ['buyers']],
    ['filter[data.\\"\')] ? (@.__proto__]', "'", []],
    ['filter[owners.email]', 'FINANCE@example.com', ['sales_eu', 'sales_us']],
    ['filter[owner]', 'Growth', ['sales_us']],
    ['filter[tag]', 'pii', ['sales_us']],
    ['filter[tag]', 'pii.level:low', []],
    ['query[description]', 'invoice ZURICH', ['sales_eu']],
    ['query[description]', 'hauptstraße', ['sales_eu']],
    ['query[description]', 'reciepts', ['sales_eu']],
    ['query[description]', 'gold', []],
    ['query[description]', '.*', []],
    ['query[service]', 'bigqu', ['sales_us']],
    ['query[data.columns.name]', 'buyers', ['sales_eu', 'sales_us']],
  ])('%s=%s narrows the hits', async (name, value, names) => {
    expect((await find(text, { [name]: value })).sort()).toEqual(names);
  });

  test('rankby sorts by a number, with assets that lack it last', async () => {
    expect((await find(text, { rankby: 'data.usage.reads' })).slice(0, 2)).toEqual(['sales_us', 'sales_eu']);
  });

  test('rankby puts first the assets that have a value', async () => {
    expect((await find(text, { rankby: 'service,kafka' }))[0]).toBe('sales_stream');
  });

  test('facets count all the filtered hits, not the page', async () => {
    const more = { facets: 'service,owner,tag', 'filter[labels.tier]': 'gold,silver', size: 1 };
    expect((await api.ok('GET', searchPath(text, more))).facets).toEqual({
      service: [
        { value: 'bigquery', count: 1 },
        { value: 'postgres', count: 1 },
      ],
      owner: [
        { value: 'finance@example.com', count: 2 },
        { value: 'Growth', count: 1 },
      ],
      tag: [{ value: 'pii', count: 1 }],
    });
  });
});

test('facets count an exact hit once, and the hits of a corrected word', async () => {
  const types = async (text) => (await api.ok('GET', searchPath(text, { facets: 'type' }))).facets.type;
  expect(await types('sales_eu')).toEqual([{ value: 'table', count: 1 }]);
  expect(await types('slaes')).toEqual([
    { value: 'table', count: 3 },
    { value: 'topic', count: 1 },
  ]);
  expect(await types('?')).toEqual([]);
});

test('a filter also applies to an exact name', async () => {
  expect(await find('sales_eu', { 'filter[type]': 'topic' })).toEqual([]);
});

test('include_fields keeps the identity and the paths it names', async () => {
  const hit = await first('sales_eu', { include_fields: 'labels.tier,data.columns.name,data.none' });
  expect(hit).toMatchObject({ urn: 'sales_eu', name: 'sales_eu', description: '', owners: [] });
  expect([hit.labels, hit.data]).toEqual([{ tier: 'gold' }, { columns: [{ name: 'buyer_id' }] }]);
});

test('a column search looks only at columns, and prefers the exact column', async () => {
  const flags = { 'flags.is_column_search': 'true' };
  expect(await find('sales', flags)).toEqual(['buyers']);
  expect(await find('buyer_id', flags)).toEqual(['sales_eu', 'sales_us']);
  expect(await find('id', flags)).toEqual(['sales_us', 'sales_eu']);
});

test.each([
  ['sale eu', { name: ['<em>sales</em>_<em>eu</em>'], urn: ['<em>sales</em>_<em>eu</em>'] }],
  [
    'reciept',
    { description: ['Invoices &lt;b&gt;&amp; <em>receipts</em>&lt;/b&gt; from the Hauptstraße in Zürich'] },
  ],
  ['gol', { 'labels.tier': ['<em>gold</em>'] }],
  ['订单明', { name: ['客户<em>订单明</em>细'], urn: ['客户<em>订单明</em>细'] }],
])('highlights %s as escaped HTML', async (text, highlight) => {
  const hit = await first(text, { 'flags.enable_highlight': 'true', include_fields: 'name' });
  expect(hit.data).toEqual({ _highlight: highlight });
});

test.each([
  [{ 'filter[colour]': 'red' }, 'filter: "colour" is not one of id, urn'],
  [{ 'query[constructor]': 'x' }, 'query: "constructor" is not one of'],
  [{ filter: 'type' }, 'filter: must be given as name[key]=value'],
  [{ 'filter[is_deleted]': 'true,false' }, 'must be either true or false'],
  [{ facets: '__proto__' }, 'facets: "__proto__" is not one of'],
  [{ rankby: 'type,table,service' }, 'rankby: must be one numeric field, or pairs'],
  [{ size: '1001' }, 'size: must be at most 1000'],
])('refuses %o', async (more, message) => {
  const reply = await api.get(searchPath('sales', more));
  expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(message)]);
});

test('an offset past the end gives no hits', async () => {
  expect(await find('sales', { offset: Number.MAX_SAFE_INTEGER })).toEqual([]);
});

test('facets follow changes of owner and deletions, and agree whichever fields are asked for', async () => {
  const herd = (urn, owners) => api.upsert(table(urn, { service: 'farm', owners }));
  await herd('yak_a', [{ email: 'Ann@example.com' }, { name: 'Bo' }]);
  await herd('yak_b', [{ email: 'ann@example.com' }, { name: 'Cy' }]);
  await herd('yak_b', [{ email: 'ann@example.com' }, { name: 'Bo' }]);
  await api.ok('DELETE', `/assets/${(await herd('yak_c', [{ name: 'Bo' }])).id}`);
  for (const text of ['', 'yak'])
    for (const facets of ['owner', 'owner,tag,type', 'owner,name']) {
      const owners = async (more = {}) =>
        (await api.ok('GET', searchPath(text, { facets, 'filter[service]': 'farm', ...more }))).facets.owner;
      expect(await owners()).toEqual([
        { value: 'Bo', count: 2 },
        { value: 'ann@example.com', count: 2 },
      ]);
      expect(await owners({ 'filter[is_deleted]': true })).toEqual([{ value: 'Bo', count: 1 }]);
    }
});
