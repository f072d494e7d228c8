import { expect, onTestFinished, test } from 'vitest';
import { table } from '../../support/assets.ts';
import { startRelay } from '../../support/relay.ts';
import { startServer, useServer } from '../../support/server.ts';

const api = useServer();

test.each([
  ['/nowhere', 404, 5],
  ['/assets/unknown', 404, 5],
  ['/assets/%E0%A4%A', 400, 3],
  [`/assets/${'x'.repeat(70_000)}`, 431, 8],
])('an error has one shape, a request id and no-store (%#)', async (path, status, code) => {
  const { body, headers, ...reply } = await api.get(path);
  expect([reply.status, body]).toEqual([status, { code, message: expect.any(String), details: [] }]);
  expect(headers.get('x-request-id')).toMatch(/^[\w-]{36}$/);
  expect(headers.get('cache-control')).toBe('no-store');
});

test('a 500 shows only the request id', async () => {
  await api.sql('ALTER TABLE asset_versions RENAME TO hidden');
  onTestFinished(() => api.sql('ALTER TABLE hidden RENAME TO asset_versions').then(() => {}));
  const { status, body } = await api.patch('/assets', table('half'), { 'x-request-id': 'trace-7' });
  expect([status, body.code]).toEqual([500, 13]);
  expect(body.message).toBe("internal error; the server's log has it under request id trace-7");
  expect(await api.sql("SELECT FROM assets WHERE urn = 'half'")).toEqual([]);
});

test('a database that is down gives 503, and the server recovers by itself', async () => {
  const relay = await startRelay(api.databaseUrl);
  const server = await startServer(relay.url);
  onTestFinished(() => server.stop().then(relay.close));
  const asset = table();
  const statuses = async () =>
    (await Promise.all([server.patch('/assets', asset), server.get('/assets'), server.get('/ping')])).map(
      ({ status }) => status,
    );

  expect(await statuses()).toEqual([200, 200, 200]);
  relay.setUp(false);
  expect(await statuses()).toEqual([503, 503, 200]);
  expect((await server.get('/assets')).headers.get('retry-after')).toBeTruthy();
  relay.setUp(true);
  await expect.poll(statuses, { timeout: 30_000 }).toEqual([200, 200, 200]);
});
