import { expect, test } from 'vitest';
import { assetPath, ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const raw = (asset, members) => `${JSON.stringify(asset).slice(0, -1)},${members}}`;

test.each([
  ['asset', {}],
  ['asset.urn', { asset: table('', { name: 'u' }) }],
  ['asset.urn', { asset: table('u'.repeat(10_240)) }],
  ['asset.service', { asset: table('u', { service: 's'.repeat(257) }) }],
  ['asset.type', { asset: table('u', { type: 'spreadsheet' }) }],
  ['asset.name', { asset: ref('u') }],
  ['asset.name', { asset: table('u', { name: '' }) }],
  ['asset.data', { asset: table('u', { data: [] }) }],
  ['asset.labels.count', { asset: table('u', { labels: { count: 3 } }) }],
  ['asset.owners[0]', { asset: table('u', { owners: ['data@example.com'] }) }],
  ['upstreams[1].urn', { asset: table('u'), upstreams: [ref('fine'), {}] }],
  ['downstreams[0].urn', { asset: table('u'), downstreams: [ref('d'.repeat(3000))] }],
  ['unset[0]', { asset: table('u'), unset: [['name']] }],
  ['if_version', { asset: table('u'), if_version: 0.1 }],
])('a bad %s is a 400 that names it, and writes nothing', async (path, body) => {
  const reply = await api.patch('/assets', body);
  expect(reply.body).toMatchObject({ code: 3, message: expect.stringContaining(path) });
  expect(reply.body.details.map((detail) => detail.path)).toEqual([path]);
  expect(await api.sql("SELECT FROM assets WHERE urn = 'u' UNION ALL SELECT FROM lineage_nodes")).toEqual([]);
});

test('an unknown type is refused with the types and the setting', async () => {
  const { body } = await api.patch('/assets', table('u', { type: 'sheet' }));
  expect(body.message).toMatch(/table, job, topic.*assets\.extra_types/);
});

test('large integers come back digit for digit, in data and in changelogs', async () => {
  const asset = table();
  const send = (last) =>
    api.patch('/assets', raw(asset, `"data":{"a":3263939118,"b":[900719925474099${last}]}`));
  await send(3);
  expect((await send(3)).body.outcome).toBe('unchanged');
  expect((await api.get(assetPath(asset.urn))).text).toContain('{"a":3263939118,"b":[9007199254740993]}');
  const change = '"from":[9007199254740993],"to":[9007199254740995]';
  expect((await send(5)).text).toContain(change);
  expect((await api.get(`${assetPath(asset.urn)}/versions`)).text).toContain(change);
});

test.each(['1e21', '1.0', '-0', '1e-7', '0.1000000000000000055', '123456789012345678901234567890.5'])(
  'the number %s is stored so that sending it again is no change',
  async (number) => {
    const body = raw(table(), `"data":{"n":${number}}`);
    await api.ok('PATCH', '/assets', body);
    // With a precondition, the stored document is compared and not only its digest.
    expect((await api.ok('PATCH', '/assets', body, { 'if-match': '*' })).outcome).toBe('unchanged');
  },
);

test('NUL and lone surrogates become U+FFFD in a value, a key, a path and a search', async () => {
  const asset = table('nul\0urn', { data: { 'k\0': 'v\0', lone: '\ud800', text: '\\u0000' } });
  expect((await api.upsert(asset)).warnings).toEqual([expect.stringContaining('U+FFFD')]);
  expect((await api.read('/assets/nul%00urn')).data).toEqual({ 'k�': 'v�', lone: '�', text: '\\u0000' });
  for (const path of ['/assets?q=%00&data[%00]=%00', '/lineage/%00', '/search?text=%00'])
    await api.ok('GET', path);
});

test('__proto__ and constructor are plain keys', async () => {
  const asset = table();
  const send = (n) =>
    api.ok(
      'PATCH',
      '/assets',
      raw(asset, `"data":{"__proto__":{"x":${n}},"constructor":${n}},"labels":{"__proto__":"${n}"}`),
    );
  await send(1);
  expect((await send(2)).changelog.map(({ path }) => path.join('.')).sort()).toEqual([
    'data.__proto__.x',
    'data.constructor',
    'labels.__proto__',
  ]);
  expect((await api.get(assetPath(asset.urn))).text).toContain('"__proto__":{"x":2}');
  expect({}).not.toHaveProperty('x');
});

test('a 10 KB label, name and column type are stored', async () => {
  const long = Array.from({ length: 2600 }, (_, index) => (index * 7919).toString(36)).join('');
  const big = { name: long, labels: { [long]: long }, ...withColumns({ name: 'c', data_type: long }) };
  const { id } = await api.upsert(table(undefined, big));
  expect(long.length).toBeGreaterThan(10_240);
  expect(await api.read(`/assets/${id}`)).toMatchObject(big);
});
