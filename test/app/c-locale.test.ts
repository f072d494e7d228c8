import { afterAll, beforeAll, expect, test } from 'vitest';
import { table } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { startServer } from '../support/server.ts';

let api;
beforeAll(async () => {
  api = await startServer(await createDatabase({ migrated: false, locale: 'C' }));
  expect(await api.sql("SELECT lower('É') AS lower")).toEqual([{ lower: 'É' }]);
  await api.upsert(table('a', { name: 'École 100%', owners: [{ email: 'Émile@example.com' }] }));
  await api.upsert(table('ЗАКАЗЫ', { name: 'ΟΔΟΣ', description: 'Straße İzmir', data: { team: 'żółw' } }));
  await api.upsert(table('b', { name: 'ecole 1000' }));
});
afterAll(() => api?.stop());

test.each([
  ['/assets?q=école', 'a'],
  ['/assets?q=ÉCOLE 100%25', 'a'],
  ['/assets?q=заказы', 'ЗАКАЗЫ'],
  ['/assets?q=οδος', 'ЗАКАЗЫ'],
  ['/assets?q=STRAẞE İZMİR&q_fields=description', 'ЗАКАЗЫ'],
  ['/assets?q=ŻÓŁW&q_fields=data.team', 'ЗАКАЗЫ'],
  ['/assets?owner=émile@example.com', 'a'],
  ['/search?filter[owner]=éMILE@example.com', 'a'],
])('%s ignores letter case', async (path, urn) => {
  expect(await api.read(path)).toMatchObject([{ urn }]);
});

test('so does the assignee of a discussion', async () => {
  const discussion = { title: 'Why?', body: 'Because', type: 'qanda', assignees: ['Émile@example.com'] };
  await api.ok('POST', '/discussions', discussion, { 'compass-user-email': 'data-team@example.com' });
  expect(await api.read('/discussions?assignee=émile@example.com')).toHaveLength(1);
});
