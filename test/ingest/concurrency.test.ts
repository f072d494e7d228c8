import { afterAll, beforeAll, expect, test } from 'vitest';
import { assetPath, ref, table, uniqueUrn } from '../support/assets.ts';
import { startServer, useServer } from '../support/server.ts';

const api = useServer();
const servers = [api];
beforeAll(async () => {
  servers.push(await startServer(api.databaseUrl));
});
afterAll(() => servers[1]?.stop());

const inParallel = (count, work) =>
  Promise.all(Array.from({ length: count }, (_, index) => work(servers[index % 2], index)));

test('50 PATCHes of a new URN across two servers make one asset with 50 keys and 50 versions', async () => {
  const asset = table();
  const replies = await inParallel(50, (server, n) => server.upsert({ ...asset, data: { [`key${n}`]: n } }));
  expect(new Set(replies.map(({ id }) => id)).size).toBe(1);
  expect(new Set(replies.map(({ version }) => version)).size).toBe(50);

  const versions = await api.read(`${assetPath(asset.urn)}/versions`);
  expect(versions.map(({ version, data }) => [version, Object.keys(data).length])).toEqual(
    Array.from({ length: 50 }, (_, index) => [`0.${50 - index}`, 50 - index]),
  );
});

test('of many writers that read the same version, one wins', async () => {
  const asset = table();
  await api.upsert(asset);
  const replies = await inParallel(12, (server, n) =>
    server.patch('/assets', { ...asset, description: `by ${n}`, if_version: '0.1' }),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(11).fill(412)]);
});

test('atomic batches that take the same assets in opposite orders all succeed', async () => {
  const assets = Array.from({ length: 30 }, () => table());
  await inParallel(8, (server, n) => {
    const items = (n % 2 ? assets : assets.toReversed()).map((asset, index, all) => ({
      asset: { ...asset, description: `by ${n}` },
      upstreams: [ref(all.at(index - 1).urn)],
    }));
    return server.ok('POST', '/assets/batch', { items, atomic: true });
  });
  const stored = await Promise.all(assets.map(({ urn }) => api.read(assetPath(urn))));
  expect(new Set(stored.map(({ version, description }) => `${version} ${description}`)).size).toBe(1);
  expect(stored[0].version).toBe('0.8');
});

test('a reference by URN alone joins an asset that is being created at the same time', async () => {
  const urns = Array.from({ length: 20 }, () => uniqueUrn('racing'));
  await inParallel(40, (server, n) => {
    const urn = urns[n >> 1];
    return n % 2 ? server.upsert(table(urn)) : server.upsert(table(), { upstreams: [{ urn }] });
  });
  for (const urn of urns) expect(await api.read(`/lineage/${urn}`)).toMatchObject([{ source: ref(urn) }]);
});
