import { expect, test } from 'vitest';
import { cacheControl } from '../../../src/platform/http/caching.ts';
import { assetPath, table } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';

const api = useServer();
const policyOf = async (path) => (await api.get(path)).headers.get('cache-control');

test('only a version fetched by UUID is immutable', async () => {
  const asset = table();
  const { id } = await api.upsert(asset);
  expect(await policyOf(`/assets/${id}/versions/0.1`)).toBe('private, max-age=31536000, immutable');
  expect(await policyOf(`${assetPath(asset.urn)}/versions/0.1`)).toBe('private, no-cache');
  expect(await policyOf(`/assets/${id}`)).toBe('private, no-cache');
  expect(await policyOf(`/assets/${id}/versions/0.2`)).toBe('no-store');
  expect((await api.patch('/assets', asset)).headers.get('cache-control')).toBe('no-store');
});

test.each(['', '/versions'])(
  'an ETag of /assets/{id}%s gives 304 until the reply changes',
  async (suffix) => {
    const asset = table();
    await api.upsert(asset);
    const path = assetPath(asset.urn) + suffix;
    const known = { 'if-none-match': (await api.get(path)).headers.get('etag') };
    expect(await api.get(path, known)).toMatchObject({ status: 304, text: '' });
    await api.upsert({ ...asset, description: 'new' });
    expect((await api.get(path, known)).status).toBe(200);
  },
);

test('every directive has its spelling', () => {
  const flags = { noTransform: true, mustRevalidate: true, proxyRevalidate: true, noStore: false };
  expect(cacheControl({ maxAge: 0, sMaxAge: 60, ...flags })).toBe(
    'max-age=0, s-maxage=60, no-transform, must-revalidate, proxy-revalidate',
  );
});
