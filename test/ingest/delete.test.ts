import { expect, test } from 'vitest';
import { assetPath, ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

test('a delete is a version: history stays, and an upsert revives the same id', async () => {
  const asset = table();
  const { id } = await api.upsert(asset);
  expect(await api.ok('DELETE', `/assets/${id}`)).toEqual({});

  expect((await api.get(`/assets/${id}`)).status).toBe(404);
  await api.ok('DELETE', `/assets/${id}`); // a retry succeeds, and makes no version
  expect(await api.read(`/assets/${id}?include_deleted=true`)).toMatchObject({ is_deleted: true });
  expect(await api.read(`/assets/${id}/versions`)).toMatchObject([
    { version: '0.2', is_deleted: true, breaking: [{ kind: 'asset_deleted' }] },
    { version: '0.1', is_deleted: false },
  ]);
  expect(await api.upsert(asset, { update_only: true })).toMatchObject({ outcome: 'skipped' });
  expect(await api.upsert(asset)).toMatchObject({ id, version: '0.3', outcome: 'updated' });
});

test("a purge erases history and declared edges, and leaves others' edges", async () => {
  const [asset, reader] = [table(), table()];
  const { id } = await api.upsert(asset, { origin: 'dbt', upstreams: [ref('source')] });
  await api.upsert(reader, { upstreams: [ref(asset.urn)] });
  await api.ok('POST', `/assets/${id}/probes`, { status: 'SUCCESS' });
  await api.ok('DELETE', `/assets/${id}?purge=true`);

  expect((await api.get(`/assets/${id}/versions`)).status).toBe(404);
  for (const name of ['asset_versions', 'asset_statements', 'probes']) {
    expect(await api.sql(`SELECT FROM ${name} WHERE asset_id = $1`, [id])).toEqual([]);
  }
  expect(await api.read(`/lineage/${asset.urn}`)).toMatchObject([{ target: ref(reader.urn) }]);
  const again = await api.upsert(asset);
  expect([again.version, again.id === id]).toEqual(['0.1', false]);
});

test('a dry run tells whom a delete would cut off', async () => {
  const [asset, reader] = [table(), table()];
  await api.upsert(asset, { downstreams: [ref(reader.urn)] });
  const reply = await api.ok('DELETE', `${assetPath(asset.urn)}?dry_run=true`);
  expect(reply).toMatchObject({ breaking: [{ kind: 'asset_deleted' }], impact: [{ urn: reader.urn }] });
  expect((await api.read(assetPath(asset.urn))).version).toBe('0.1');
});

test('a dry run or a version is honoured in the query and in the body alike', async () => {
  const asset = table(undefined, { service: 'untouched' });
  const path = assetPath(asset.urn);
  await api.upsert(asset);
  await api.upsert({ ...asset, description: 'second' });
  const query_expr = 'refreshed_at < "2999-01-01" && type == "table" && service == "untouched"';
  expect(await api.ok('POST', '/assets/delete-by-query?dry_run=true', { query_expr })).toEqual({
    affected_rows: 1,
  });
  await api.ok('DELETE', path, { dry_run: true });
  expect((await api.post(`${path}/versions/0.1/restore`, { if_version: '0.1' })).status).toBe(412);
  expect((await api.read(path)).version).toBe('0.2');
});
