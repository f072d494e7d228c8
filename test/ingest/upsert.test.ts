import { describe, expect, test } from 'vitest';
import { assetPath, ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

const auditActions = async (id) =>
  (await api.sql('SELECT action FROM audit_logs WHERE asset_id = $1 ORDER BY id', [id])).map(
    (row) => row.action,
  );

test('creates an asset, changes a label, and keeps both versions and the lineage', async () => {
  const topic = { urn: 'topic/order-log', type: 'topic', service: 'kafka', name: 'order-log' };
  const created = await api.upsert(
    { ...topic, labels: { environment: 'integration' } },
    { upstreams: [ref('checkout')] },
  );
  expect(created).toMatchObject({ version: '0.1', outcome: 'created', changelog: [], warnings: [] });

  const updated = await api.upsert({ ...topic, labels: { environment: 'production' } });
  const changelog = [
    { type: 'update', path: ['labels', 'environment'], from: 'integration', to: 'production' },
  ];
  expect(updated).toMatchObject({ id: created.id, version: '0.2', outcome: 'updated', changelog });
  expect(await api.read(`/assets/${created.id}/versions/v0.2`)).toMatchObject({ changelog });
  expect(await api.read('/lineage/topic/order-log')).toEqual([
    { source: ref('checkout'), target: { urn: topic.urn, type: 'topic', service: 'kafka' }, props: null },
  ]);
  expect(await auditActions(created.id)).toEqual(['asset.create', 'lineage.update', 'asset.update']);
});

describe('a re-send', () => {
  test('with keys and owners in another order makes no version and no audit row', async () => {
    const asset = table();
    const [sales, data] = [{ email: 'sales@example.com' }, { email: 'Data@example.com' }];
    const { id } = await api.upsert({
      ...asset,
      data: { a: { x: 1, y: [1, 2] }, b: 2 },
      owners: [sales, data],
    });
    const again = await api.upsert({
      owners: [{ email: 'data@EXAMPLE.com' }, sales],
      data: { b: 2, a: { y: [1, 2], x: 1 } },
      ...asset,
    });
    expect(again).toMatchObject({ id, version: '0.1', outcome: 'unchanged' });
    expect(await auditActions(id)).toEqual(['asset.create']);
  });

  test('moves refreshed_at and nothing else', async () => {
    const asset = table();
    await api.upsert(asset);
    await api.sql("UPDATE assets SET refreshed_at = '2020-01-01' WHERE urn = $1", [asset.urn]);
    const before = await api.read(assetPath(asset.urn));
    await api.upsert(asset);
    const after = await api.read(assetPath(asset.urn));
    expect(after).toEqual({ ...before, refreshed_at: after.refreshed_at });
    expect(Date.parse(after.refreshed_at)).toBeGreaterThanOrEqual(Date.parse(after.created_at));
  });

  test.each([
    ['another PATCH', (asset) => api.upsert({ ...asset, description: 'other' })],
    ['a PUT', (asset) => api.ok('PUT', '/assets', { asset: { ...asset, description: null } })],
    ['a delete', (asset) => api.ok('DELETE', assetPath(asset.urn))],
    ['a restore', (asset) => api.ok('POST', `${assetPath(asset.urn)}/versions/0.1/restore`)],
  ])('is applied again after %s', async (_, interfere) => {
    const asset = table(undefined, { description: 'mine' });
    await api.upsert({ ...asset, description: 'first' });
    await api.upsert(asset);
    await interfere(asset);
    expect(await api.upsert(asset)).toMatchObject({ outcome: 'updated', version: '0.4' });
  });

  test('of the result of a GET changes nothing and warns of nothing', async () => {
    const owners = [
      { email: 'data@example.com', name: 'Data', role: 'steward' },
      { uuid: 'u-1' },
      { name: 'Ops' },
    ];
    const { id } = await api.upsert(table(undefined, { owners, labels: { a: 'b' }, ...withColumns('id') }));
    const asset = await api.read(`/assets/${id}`);
    expect(await api.upsert(asset)).toMatchObject({ outcome: 'unchanged', warnings: [] });
    expect(await api.ok('PUT', '/assets', asset)).toMatchObject({ outcome: 'unchanged', warnings: [] });
  });
});

describe('merging', () => {
  const full = {
    description: 'd',
    url: 'https://example.com',
    labels: { a: '1' },
    owners: [{ email: 'a@example.com' }],
  };

  async function after(first, second, rest = {}) {
    const asset = table();
    await api.upsert({ ...asset, ...first });
    await api.upsert({ ...ref(asset.urn), ...second }, rest);
    return api.read(assetPath(asset.urn));
  }

  test('leaves what is absent or null, and a URL that is empty', async () => {
    const asset = await after(full, {
      name: null,
      description: null,
      url: '',
      labels: null,
      owners: null,
      data: null,
    });
    expect(asset).toMatchObject({ ...full, version: '0.1' });
  });

  test('clears a description, labels and owners that are sent empty', async () => {
    const { description, labels, owners } = await after(full, { description: '', labels: {}, users: [] });
    expect({ description, labels, owners }).toEqual({ description: '', labels: {}, owners: [] });
  });

  test('merges objects at every depth, replaces arrays, and stores null', async () => {
    const { data } = await after(
      { data: { a: { b: { c: 1, d: 2 } }, list: [1, 2], n: 1 } },
      { data: { a: { b: { c: 3 } }, list: [3], n: null } },
    );
    expect(data).toEqual({ a: { b: { c: 3, d: 2 } }, list: [3], n: null });
  });

  test('merges nested columns by name, and takes membership and order from the request', async () => {
    const address = {
      name: 'address',
      columns: [{ name: 'zip', description: 'Postcode' }, { name: 'city' }],
    };
    const { data } = await after(
      withColumns('id', address, 'gone'),
      withColumns({ name: 'address', columns: [{ name: 'zip', data_type: 'text' }] }, 'id'),
    );
    expect(data.columns).toEqual([
      { name: 'address', columns: [{ name: 'zip', description: 'Postcode', data_type: 'text' }] },
      { name: 'id' },
    ]);
  });

  test('takes columns with repeated names as a plain array', async () => {
    const { data } = await after(withColumns({ name: 'a', description: 'x' }), withColumns('a', 'a'));
    expect(data.columns).toEqual([{ name: 'a' }, { name: 'a' }]);
  });

  test('removes and reorders nothing with partial_columns', async () => {
    const { data } = await after(withColumns('a', 'b'), withColumns('c', { name: 'b', x: 1 }), {
      partial_columns: true,
    });
    expect(data.columns).toEqual([{ name: 'a' }, { name: 'b', x: 1 }, { name: 'c' }]);
  });

  test('applies unset after the merge', async () => {
    const unset = [
      ['data', 'fresh'],
      ['data', 'columns', 'a'],
      ['url'],
      ['owners', 'A@example.com'],
      ['labels', 'none', 'deeper'],
    ];
    const asset = await after({ ...full, ...withColumns('a', 'b') }, { data: { fresh: 1 } }, { unset });
    expect([asset.data, asset.url, asset.owners]).toEqual([{ columns: [{ name: 'b' }] }, '', []]);
  });

  test('PUT clears what it leaves out, lineage included', async () => {
    const asset = table();
    await api.upsert({ ...asset, ...full, data: { a: 1 } }, { upstreams: [ref('source')] });
    await api.ok('PUT', '/assets', { asset: { ...asset, data: { b: 2 } } });
    const { description, url, labels, owners, data } = await api.read(assetPath(asset.urn));
    expect([description, url, labels, owners, data]).toEqual(['', '', {}, [], { b: 2 }]);
    expect(await api.read(`/lineage/${asset.urn}`)).toEqual([]);
  });
});

test('takes a bare asset and lowerCamelCase, and names unknown fields', async () => {
  const asset = table(undefined, {
    data: { keepMe: 1 },
    colour: 'red',
    downstreams: [ref('reader')],
    overwriteLineage: true,
  });
  const reply = await api.ok('PATCH', '/assets', asset);
  expect(reply.warnings).toEqual(['the unknown field "colour" was ignored']);
  expect((await api.read(`/assets/${reply.id}`)).data).toEqual({ keepMe: 1 });
  expect(await api.read(`/lineage/${asset.urn}`)).toHaveLength(1);
});

test('update_only skips an asset that does not exist, and its lineage', async () => {
  const asset = table();
  const reply = await api.upsert(asset, { update_only: true, upstreams: [ref('source')] });
  expect(reply).toMatchObject({ id: '', outcome: 'skipped' });
  expect((await api.get(assetPath(asset.urn))).status).toBe(404);
  expect(await api.read(`/lineage/${asset.urn}`)).toEqual([]);
});

test("a GET's ETag saves one change and refuses the next", async () => {
  const asset = table();
  await api.upsert(asset);
  const ifMatch = { 'if-match': (await api.get(assetPath(asset.urn))).headers.get('etag') };
  await api.ok('POST', `${assetPath(asset.urn)}/probes`, { status: 'SUCCESS' });
  await api.ok('PATCH', '/assets', { ...asset, description: 'one' }, ifMatch);

  const stale = await api.patch('/assets', { ...asset, description: 'two' }, ifMatch);
  expect([stale.status, stale.body.code]).toEqual([412, 9]);
  expect((await api.patch('/assets', { ...asset, description: 'one', if_version: '0.1' })).status).toBe(412);
  expect((await api.delete(assetPath(asset.urn), ifMatch)).status).toBe(412);
  expect((await api.patch('/assets', { ...table(), if_version: '0.1' })).status).toBe(412);
  expect(await api.read(assetPath(asset.urn))).toMatchObject({ description: 'one', version: '0.2' });
});

test('records who made each version', async () => {
  const asset = table();
  await api.upsert(asset);
  await api.as({ 'compass-user-uuid': 'u-7' }).upsert({ ...asset, description: 'a' });
  await api.as({ 'compass-user-email': 'etl@example.com' }).upsert({ ...asset, description: 'b' });
  const versions = await api.read(`${assetPath(asset.urn)}/versions`);
  expect(versions.map(({ updated_by }) => updated_by.email || updated_by.uuid)).toEqual([
    'etl@example.com',
    'u-7',
    'anonymous',
  ]);
});
