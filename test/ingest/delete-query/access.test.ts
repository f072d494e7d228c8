import { expect, test } from 'vitest';
import { table } from '../../support/assets.ts';
import { createOrganization, useTokenServer } from '../../support/auth.ts';

const server = useTokenServer();

const deleteAll = (api, services) =>
  api.post('/assets/delete-by-query', {
    query_expr: `refreshed_at < "2999-01-01" && type == "table" && service in ${JSON.stringify(services)}`,
  });

test("a query deletes nothing if it reaches past the caller's services, and stays in its organization", async () => {
  for (const service of ['a', 'b']) await server.admin.upsert(table('orders', { service }));
  const writer = await server.caller('writer', { services: ['a'] });
  const stranger = await server.caller('admin', { org: await createOrganization(server.admin, 'other') });

  expect((await deleteAll(await server.caller('reader'), ['a'])).status).toBe(403);
  expect((await deleteAll(writer, ['a', 'b'])).status).toBe(403);
  expect((await deleteAll(stranger, ['a', 'b'])).body).toEqual({ affected_rows: 0 });
  expect((await deleteAll(writer, ['a'])).body).toEqual({ affected_rows: 1 });
  expect(await server.admin.read('/assets')).toMatchObject([{ service: 'b' }]);
});
