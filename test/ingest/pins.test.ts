import { expect, test } from 'vitest';
import { assetPath, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const pin = { pin: true };

test.each(['', 'nightly'])('a pinned description outlasts ingestion with the origin %j', async (origin) => {
  const asset = table();
  await api.upsert({ ...asset, description: 'A' }, { origin });
  await api.upsert({ ...asset, name: null, description: 'B' }, pin);
  for (const description of ['A', 'A', '']) {
    expect(await api.upsert({ ...asset, description }, { origin })).toMatchObject({ outcome: 'unchanged' });
  }
  expect(await api.read(assetPath(asset.urn))).toMatchObject({ description: 'B', pins: [['description']] });
});

test('each write is told what was kept, and the rest of it applies', async () => {
  const asset = table();
  await api.upsert({ ...asset, labels: { tier: 'gold' } }, pin);
  const nightly = { ...asset, labels: { tier: 'none', team: 'sales' } };
  expect((await api.upsert(nightly)).kept).toEqual([['labels', 'tier']]);
  expect((await api.upsert(nightly)).kept).toEqual([['labels', 'tier']]);
  await api.ok('PUT', '/assets', { ...asset, labels: { team: 'ops' } });
  expect((await api.read(assetPath(asset.urn))).labels).toEqual({ tier: 'gold', team: 'ops' });
});

test.each(['', 'nightly'])('unpin lets the next re-send with the origin %j through', async (origin) => {
  const asset = table(undefined, { description: 'ingested' });
  await api.upsert(asset, { origin });
  await api.upsert({ ...asset, description: 'by hand' }, pin);
  await api.upsert(asset, { origin });
  await api.upsert({ ...asset, description: null }, { unpin: [['description'], ['name']] });
  await api.upsert(asset, { origin });
  expect(await api.read(assetPath(asset.urn))).toMatchObject({ description: 'ingested', pins: [] });
});

test("a column's pin holds through a change of type, and goes with the column", async () => {
  const asset = table();
  const read = () => api.read(assetPath(asset.urn));
  await api.upsert({ ...asset, ...withColumns('id', 'email') });
  await api.upsert(
    { ...asset, name: null, ...withColumns({ name: 'email', description: 'by hand' }) },
    { ...pin, partial_columns: true },
  );
  await api.upsert({ ...asset, ...withColumns('id', { name: 'email', description: '', data_type: 'text' }) });
  expect((await read()).data.columns[1]).toEqual({
    name: 'email',
    description: 'by hand',
    data_type: 'text',
  });

  await api.upsert({ ...asset, ...withColumns('id') });
  expect(await read()).toMatchObject({ ...withColumns('id'), pins: [] });
});

test('a restore releases the pins that it overwrites, and no others', async () => {
  const asset = table(undefined, { description: 'A' });
  await api.upsert(asset);
  await api.upsert({ ...asset, description: 'B' }, pin);
  await api.ok('POST', `${assetPath(asset.urn)}/versions/0.1/restore`);
  expect(await api.read(assetPath(asset.urn))).toMatchObject({ description: 'A', pins: [['name']] });
});
