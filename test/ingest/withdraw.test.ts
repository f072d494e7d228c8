import { expect, test } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { assetPath, ref, table, uniqueUrn, withColumns } from '../support/assets.ts';
import { runCairn } from '../support/cli.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const client = () => createClient({ url: api.url });

/** An origin that describes one table alone, and one beside the database. */
async function project() {
  const [origin, own, shared] = [uniqueUrn('dbt:shop/a b'), table(), table()];
  await api.upsert({ ...shared, ...withColumns('id') }, { origin: 'postgres', evidence: 'inspected' });
  const words = { labels: { tier: 'gold' }, owners: [{ email: 'sales@example.com' }], description: 'Orders' };
  await api.upsert({ ...shared, ...words }, { origin, upstreams: [ref(own.urn)], notes: { id: 7 } });
  await api.upsert(own, { origin });
  return { origin, own, shared };
}

test('who says what is listed by asset and by origin', async () => {
  const { origin, own, shared } = await project();
  expect(await client().origins.ofAsset(shared.urn)).toMatchObject([
    { origin, evidence: 'declared', asset: { urn: shared.urn, description: 'Orders', data: {} } },
    { origin: 'postgres', evidence: 'inspected', asset: { description: '', ...withColumns('id') } },
  ]);
  expect((await client().origins.list()).data).toContainEqual({
    origin,
    assets: 2,
    last_spoke_at: expect.any(String),
  });
  const pages = [];
  for await (const asset of client().origins.iterateAssets(origin, { size: 1 })) pages.push(asset);
  expect(pages).toMatchObject([
    { urn: shared.urn, notes: { id: 7 } },
    { urn: own.urn, notes: {} },
  ]);
});

test('withdrawing takes labels, owners and edges, and deletes what nothing else describes', async () => {
  const { origin, own, shared } = await project();
  const preview = await client().origins.withdraw(origin, { dry_run: true });
  expect(await api.read(`/lineage/${shared.urn}`)).toHaveLength(1);
  expect(await client().origins.withdraw(origin)).toEqual(preview);
  expect(preview).toMatchObject({ withdrawn: 2, updated: 1, deleted: 1 });

  const { labels, owners, description, data } = await api.read(assetPath(shared.urn));
  expect({ labels, owners, description, data }).toEqual({
    labels: {},
    owners: [],
    description: '',
    ...withColumns('id'),
  });
  expect(await api.read(`/lineage/${shared.urn}`)).toEqual([]);
  expect((await api.get(assetPath(own.urn))).status).toBe(404);
  await expect(client().origins.withdraw(origin)).rejects.toThrow('describes no asset');
  expect(await api.upsert(own, { origin })).toMatchObject({ outcome: 'updated', version: '0.3' });
});

test('the command withdraws from one asset, and leaves the rest', async () => {
  const { origin, own, shared } = await project();
  const { stdout } = await runCairn(['origin', 'withdraw', origin, '--asset', own.urn, '--url', api.url]);
  expect(stdout).toContain('from 1 asset: 0 updated, 1 deleted.');
  expect((await api.read(assetPath(shared.urn))).description).toBe('Orders');
  await expect(client().origins.withdrawFromAsset(own.urn, origin)).rejects.toThrow('says nothing of');
});

test('evidence from the future counts as now', async () => {
  const asset = table();
  const inspection = { origin: 'db', evidence: 'inspected' };
  await api.upsert({ ...asset, ...withColumns('a') }, { ...inspection, evidence_at: '2999-01-01T00:00:00Z' });
  await api.upsert({ ...asset, ...withColumns('b') }, { ...inspection, origin: 'other' });
  expect((await api.read(assetPath(asset.urn))).data).toEqual(withColumns('b').data);
});

test.each([
  [{ evidence: 'inspected' }, 'needs an origin'],
  [{ origin: 'x', evidence: 'guessed' }, 'evidence'],
  [{ origin: 'x', evidence_at: 'yesterday' }, 'evidence_at'],
  [{ origin: 'x', dropped: true, withdraw: true }, 'cannot go with dropped'],
  [{ origin: 'x', declared_columns: [] }, 'goes only with'],
])('%j is refused', async (options, message) => {
  const { status, text } = await api.patch('/assets', { asset: table(), ...options });
  expect([status, text]).toEqual([400, expect.stringContaining(message)]);
});

test.each([
  [2, 409],
  ['50%', 409],
  ['75%', 200],
  [3, 200],
  ['many', 400],
])('deleting 3 of 4 assets by query, with max_deletes %j, is a %i', async (max_deletes, status) => {
  const service = uniqueUrn('service');
  for (const name of ['old', 'old', 'old', 'new']) await api.upsert(table(undefined, { service, name }));
  const query_expr = `refreshed_at <= "2999-01-01" && type == "table" && service == "${service}" && name == "old"`;
  const reply = await api.post('/assets/delete-by-query', { query_expr, max_deletes });
  expect(reply.status).toBe(status);
  if (status === 409) expect(reply.text).toContain('3 of 4 assets');
  expect(await api.read(`/assets?services=${service}`)).toHaveLength(status === 200 ? 1 : 4);
});
