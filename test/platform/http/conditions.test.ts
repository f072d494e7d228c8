import { expect, test } from 'vitest';
import { furnish, routesOf, sampleRequest } from '../../auth/route-samples.ts';
import { table } from '../../support/assets.ts';
import { useTokenServer } from '../../support/auth.ts';

const server = useTokenServer();

test.each([
  'updateTagTemplate',
  'deleteTagTemplate',
  'updateTag',
  'deleteTag',
  'updateDiscussion',
  'updateComment',
  'deleteComment',
])('%s goes by If-Match and If-None-Match', async (operation) => {
  const route = routesOf(server).find((one) => one.operation === operation);
  const [method, path, body] = await sampleRequest(route, furnish(server));
  const etag = (await server.admin.get(path)).headers.get('etag');
  const statusWith = async (headers) => (await server.admin.send(method, path, body, headers)).status;

  expect(await statusWith({ 'if-match': '"stale"' })).toBe(412);
  expect(await statusWith({ 'if-none-match': '*' })).toBe(412);
  expect(await statusWith({ 'if-none-match': etag })).toBe(412);
  expect((await server.admin.get(path, { 'if-none-match': etag })).status).toBe(304);

  // Of two who read the same state, one wins.
  const both = await Promise.all([1, 2].map(() => statusWith({ 'if-match': `"other", W/${etag}` })));
  expect(both.sort()).toEqual([200, method === 'DELETE' ? 404 : 412]);
});

test('If-None-Match: * creates an asset once, and again after it is deleted', async () => {
  const create = async (method) =>
    (await server.admin.send(method, '/assets', table('once'), { 'if-none-match': '*' })).status;
  expect((await Promise.all(['PUT', 'PATCH', 'PUT'].map(create))).sort()).toEqual([200, 412, 412]);
  expect(await create('PUT')).toBe(412);
  await server.admin.ok('DELETE', '/assets/once');
  expect(await create('PUT')).toBe(200);
  expect(
    (await server.admin.post('/assets/batch', { items: [table('once')] }, { 'if-none-match': '*' })).status,
  ).toBe(412);
});

test("a purged asset's ETag does not fit the next asset of its name", async () => {
  await server.admin.upsert(table('again'));
  const stale = { 'if-match': (await server.admin.get('/assets/again')).headers.get('etag') };
  await server.admin.ok('DELETE', '/assets/again?purge=true', undefined, stale);
  await server.admin.upsert(table('again'));
  expect((await server.admin.patch('/assets', { ...table('again'), if_version: '0.1' }, stale)).status).toBe(
    412,
  );
  expect((await server.admin.delete('/assets/again', stale)).status).toBe(412);
  await server.admin.ok('PATCH', '/assets', table('again'), { 'if-match': '"0.1"' });
});
