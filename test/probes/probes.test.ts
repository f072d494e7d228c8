import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { assetPath, ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

test('an asset shows its latest 50 probes, the route pages through all, and none makes a version', async () => {
  const asset = table();
  const path = assetPath(asset.urn);
  await api.upsert(asset, { upstreams: [ref('source')] });
  for (let n = 0; n < 52; n++) {
    await api.ok('POST', `${path}/probes`, {
      status: `run ${n}`,
      timestamp: new Date(n * 1000).toISOString(),
    });
  }
  const { probes, version } = await api.read(path);
  expect([probes.length, probes[0].status, version]).toEqual([50, 'run 51', '0.1']);
  expect(await api.read(`${path}/probes?offset=50`)).toMatchObject([
    { status: 'run 1' },
    { status: 'run 0' },
  ]);
  expect((await api.read(`${path}/versions/0.1`)).probes).toEqual([]);
  expect((await api.ok('GET', '/lineage/source')).node_attrs).toEqual({
    [asset.urn]: { probes: { latest: probes[0] } },
  });
  expect((await api.ok('GET', '/lineage/source?with_attributes=false')).node_attrs).toEqual({});
});

test('a repeated id is 409, a missing status 400, and an unknown asset 404', async () => {
  const { id } = await api.upsert(table());
  const probe = { id: randomUUID(), status: 'FAILED' };
  expect(await api.ok('POST', `/assets/${id}/probes`, probe)).toEqual({ id: probe.id });
  expect((await api.post(`/assets/${id}/probes`, probe)).status).toBe(409);
  expect((await api.post(`/assets/${id}/probes`, {})).body.details).toMatchObject([{ path: 'status' }]);
  expect((await api.post('/assets/unknown/probes', probe)).status).toBe(404);
});

test('a run that ends after its asset was deleted is still recorded', async () => {
  const { id } = await api.upsert(table());
  await api.ok('DELETE', `/assets/${id}`);
  await api.ok('POST', `/assets/${id}/probes`, { status: 'FAILED' });
  expect(await api.read(`/assets/${id}/probes`)).toMatchObject([{ status: 'FAILED' }]);
  expect((await api.get(`/assets/${id}`)).status).toBe(404);
});
