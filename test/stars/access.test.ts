import { expect, test } from 'vitest';
import { table } from '../support/assets.ts';
import { createOrganization, useTokenServer } from '../support/auth.ts';

const server = useTokenServer();

test('a reader may star, and another organization sees none of it', async () => {
  const { id } = await server.admin.upsert(table());
  const reader = await server.caller('reader');
  await reader.ok('PUT', `/me/starred/${id}`);
  expect(await server.admin.read(`/users/${reader.id}/starred`)).toMatchObject([{ id }]);

  const stranger = await server.caller('admin', { org: await createOrganization(server.admin, 'other') });
  expect(await stranger.read(`/users/${reader.id}/starred`)).toEqual([]);
  expect((await stranger.get(`/assets/${id}/stargazers`)).status).toBe(404);
  expect((await stranger.put(`/me/starred/${id}`)).status).toBe(404);
});
