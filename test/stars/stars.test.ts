import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { assetPath, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const as = (team) => api.as({ 'compass-user-email': `${team}@example.com` });
const newAsset = async (urn = undefined) => (await api.upsert(table(urn))).id;
const idsOf = (assets) => assets.map(({ id }) => id);

test('starring twice makes one star and one audit row, and unstarring twice is a 404', async () => {
  const [payments, id] = [as('payments'), await newAsset()];
  const path = `/me/starred/${id}`;
  const [first, second] = await Promise.all([payments.ok('PUT', path), payments.ok('PUT', path)]);
  expect(second).toEqual(first);
  expect(await payments.read(path)).toEqual(await api.read(assetPath(id)));
  expect((await as('growth').get(path)).status).toBe(404);

  expect(await payments.ok('DELETE', path)).toEqual({});
  expect((await payments.delete(path)).status).toBe(404);
  expect((await payments.get(path)).status).toBe(404);
  const rows = await api.sql(
    "SELECT action FROM audit_logs WHERE asset_id = $1 AND action LIKE 'star.%' ORDER BY id",
    [id],
  );
  expect(rows).toEqual([{ action: 'star.create' }, { action: 'star.delete' }]);
});

test('lists the latest star first, in pages', async () => {
  const risk = as('risk');
  expect(await risk.read('/me/starred')).toEqual([]);
  const ids = [await newAsset(), await newAsset(), await newAsset()];
  for (const id of ids) await risk.ok('PUT', `/me/starred/${id}`);
  expect(idsOf(await risk.read('/me/starred'))).toEqual(ids.toReversed());
  expect(idsOf(await risk.read('/me/starred?size=1&offset=1'))).toEqual([ids[1]]);
});

test("finds a user's stars by email in any case, by uuid and by id", async () => {
  const uuid = randomUUID();
  const urn = 'a/b (c)+%2F,한글';
  const id = await newAsset(urn);
  await as('Finance').ok('PUT', `/me/starred/${encodeURIComponent(urn)}`, undefined, {
    'compass-user-uuid': uuid,
  });
  const [user] = await api.read(`${assetPath(urn)}/stargazers`);
  expect(user).toMatchObject({ uuid, email: expect.stringMatching(/^finance@example.com$/i) });
  for (const name of ['FINANCE@example.com', uuid, user.id]) {
    expect(idsOf(await api.read(`/users/${name}/starred`))).toEqual([id]);
  }
  expect(await api.read('/users/nobody%00/starred')).toEqual([]);
});

test('a star is out of sight while its asset is deleted, and goes with a purge', async () => {
  const [sales, id] = [as('sales'), await newAsset('seasonal')];
  await sales.ok('PUT', `/me/starred/${id}`);
  await api.ok('DELETE', assetPath(id));
  expect(await sales.read('/me/starred')).toEqual([]);
  await newAsset('seasonal');
  expect(idsOf(await sales.read('/me/starred'))).toEqual([id]);
  await api.ok('DELETE', `${assetPath(id)}?purge=true`);
  expect(await api.sql('SELECT 1 FROM stars WHERE asset_id = $1', [id])).toEqual([]);
});

test('an asset that does not exist cannot be starred', async () => {
  expect((await api.put('/me/starred/unknown')).status).toBe(404);
  expect((await api.get('/assets/unknown/stargazers')).status).toBe(404);
});
