import { expect, test } from 'vitest';
import { furnish, routesOf, sampleRequest } from '../auth/route-samples.ts';
import { useTokenServer } from '../support/auth.ts';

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
