import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { assetPath, ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

// Random, so that PostgreSQL cannot compress it to fit an index entry.
const LONG = createHash('shake256', { outputLength: 1500 }).update('seed').digest('base64');

test.each([
  ['awkward', 'a/b (c)+%2F,한글'],
  ['2,000-byte', LONG],
  ['UUID-like', '0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77'],
  ['route-like', 'batch'],
])('a URN works on every route that takes one: %s', async (_, urn) => {
  const [path, encoded] = [assetPath(urn), encodeURIComponent(urn)];
  await api.upsert(table(urn), { downstreams: [ref('reader', { columns: [{ from: 'a', to: 'b' }] })] });
  await api.ok('POST', `${path}/probes`, { status: 'SUCCESS' });
  await api.ok('PUT', `/me/starred/${encoded}`);

  expect((await api.read(path)).urn).toBe(urn);
  for (const list of ['versions', 'probes', 'impact', 'stargazers']) {
    expect(await api.read(`${path}/${list}`), list).toHaveLength(1);
  }
  expect(await api.read(`/tags/assets/${encoded}`)).toEqual([]);
  expect((await api.read(`${path}/diff`)).changelog).toEqual([]);
  expect(await api.read(`/lineage/${encoded}`)).toMatchObject([{ source: { urn } }]);
  expect(await api.read(`/v2/lineage/${encoded}?coverage=column`)).toMatchObject([{ source_asset: urn }]);
  await api.ok('DELETE', path);
  expect((await api.ok('POST', `${path}/versions/0.1/restore`)).version).toBe('0.3');
});

test('one URN under two services is two assets, and a route asks which is meant', async () => {
  await api.upsert(table('shared'));
  const { id } = await api.upsert(table('shared', { service: 'mysql' }));
  const unclear = await api.get('/assets/shared');
  expect([unclear.status, unclear.body.details.length]).toEqual([409, 2]);
  expect((await api.delete('/assets/shared')).status).toBe(409);
  expect((await api.read('/assets/shared?service=mysql')).id).toBe(id);

  await api.ok('DELETE', '/assets/shared?service=postgres');
  expect((await api.read('/assets/shared')).id).toBe(id);
});

test('identity is compared exactly', async () => {
  const replies = await Promise.all(
    ['Café', 'café', 'cafe\u0301', 'café '].map((urn) => api.upsert(table(urn))),
  );
  expect(replies.map(({ outcome }) => outcome)).toEqual(Array(4).fill('created'));
});
