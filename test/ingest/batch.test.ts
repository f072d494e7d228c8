import { expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { assetPath, ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer(withConfig({ limits: { batch_items: 500 } }));
const NDJSON = { 'content-type': 'application/x-ndjson' };

const outcomes = ({ data }) => data.map((item) => item.outcome ?? item.error.code);
const exists = async ({ urn }) => (await api.get(assetPath(urn))).status === 200;

test('answers each item in order, and a bad one harms no other', async () => {
  const asset = table();
  const items = [
    asset,
    { urn: 'no-type' },
    { asset: { ...asset, description: 'b' } },
    ref('no-name'),
    7,
    asset,
  ];
  const reply = await api.ok('POST', '/assets/batch', { items });
  expect(outcomes(reply)).toEqual(['created', 3, 'updated', 3, 3, 'unchanged']);
  expect(reply.data[3].error.details).toEqual([
    { path: 'asset.name', message: 'is required to create an asset' },
  ]);
});

test('changes to one asset apply in order, however many transactions they take', async () => {
  const asset = table();
  const items = Array.from({ length: 450 }, (_, index) => ({ ...asset, description: `v${index + 1}` }));
  const { data } = await api.ok('POST', '/assets/batch', { items });
  expect(data.map(({ version }) => version)).toEqual(items.map((_, index) => `0.${index + 1}`));
  expect((await api.read(`${assetPath(asset.urn)}/versions/0.201`)).description).toBe('v201');
});

test.each([
  [400, () => ({ urn: 'no-type' })],
  [412, () => ({ ...table(), if_version: '0.4' })],
])('an atomic batch with a %i in it writes nothing', async (status, spoiler) => {
  const good = table();
  const reply = await api.post('/assets/batch', { items: [good, spoiler()], atomic: true });
  expect([reply.status, reply.body.message]).toEqual([status, expect.stringMatching(/^items\[1\]/)]);
  expect(await exists(good)).toBe(false);
  expect(await api.sql("SELECT FROM audit_logs WHERE data ->> 'urn' = $1", [good.urn])).toEqual([]);
});

test('reads one body a line, and names a line that is not JSON', async () => {
  const lines = `\ufeff${JSON.stringify(table())}\r\n\r\n{"urn":\r\n${JSON.stringify(table())}`;
  const reply = await api.ok('POST', '/assets/batch', lines, NDJSON);
  expect(outcomes(reply)).toEqual(['created', 3, 'created']);
  expect(reply.data[1].error.message).toContain('line 3');
});

test('a dry run sees the items before it, and writes nothing', async () => {
  const asset = table();
  const reply = await api.ok('POST', '/assets/batch', { items: [asset, asset], dry_run: true });
  expect(outcomes(reply)).toEqual(['created', 'unchanged']);
  expect(await exists(asset)).toBe(false);
});

test('refuses more items than the limit, and names the setting', async () => {
  const items = Array.from({ length: 501 }, () => table());
  const lines = items.map((item) => JSON.stringify(item)).join('\n');
  for (const reply of [
    await api.post('/assets/batch', { items }),
    await api.post('/assets/batch', lines, NDJSON),
  ]) {
    expect([reply.status, reply.body.message]).toEqual([413, expect.stringContaining('limits.batch_items')]);
  }
  expect(await exists(items[0])).toBe(false);
});

test('a change that the database refuses fails alone, not its neighbours in the transaction', async () => {
  await api.sql("ALTER TABLE assets ADD CHECK (name <> 'spoiler')");
  const items = Array.from({ length: 9 }, (_, index) => table(undefined, index === 5 && { name: 'spoiler' }));
  const reply = await api.ok('POST', '/assets/batch', { items });
  expect(outcomes(reply)).toEqual(items.map((_, index) => (index === 5 ? 13 : 'created')));
});
