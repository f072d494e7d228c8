import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { serveCairn } from '../support/serve.ts';

const MiB = 2 ** 20;

async function serveWithHeap(megabytes) {
  const databaseUrl = await createDatabase();
  const env = { CAIRN_DATABASE_URL: databaseUrl };
  return {
    ...(await serveCairn([], { env, nodeOptions: [`--max-old-space-size=${megabytes}`] })),
    databaseUrl,
  };
}

test('input past each default limit is refused, with the heap capped at 192 MB', async () => {
  const api = await serveWithHeap(192);
  const [GZIP, LINES] = [{ 'content-encoding': 'gzip' }, { 'content-type': 'application/x-ndjson' }];
  const many = (count, make) => Array.from({ length: count }, make);
  const cases = {
    'limits.body_size': [
      () => api.patch('/assets', Buffer.alloc(32 * MiB + 1, ' ')),
      () => api.patch('/assets', Buffer.concat(many(64, () => gzipSync(Buffer.alloc(16 * MiB, ' ')))), GZIP),
    ],
    'limits.nesting': [() => api.patch('/assets', '['.repeat(1_000_000) + ']'.repeat(1_000_000))],
    'limits.json_containers': [
      () => api.post('/assets/batch', `{"items":[${'{},'.repeat(10 * MiB)}{}]}`),
      () => api.patch('/assets', '['.repeat(30 * MiB)),
    ],
    'limits.urn_bytes': [
      () => api.patch('/assets', table('u'.repeat(2049))),
      () => api.patch('/assets', ref('u'.repeat(30 * MiB))),
    ],
    'limits.service_bytes': [() => api.patch('/assets', table('u', { service: 's'.repeat(257) }))],
    'limits.batch_items': [
      () => api.post('/assets/batch', { items: many(5001, () => table()) }),
      () => api.post('/assets/batch', '1\n'.repeat(15 * MiB), LINES),
      () =>
        api.post(
          '/api/v1/lineage/batch',
          many(5001, () => ({})),
        ),
    ],
    'limits.lineage_references': [
      () => api.patch('/assets', { ...table(), upstreams: many(100_001, (_, n) => ref(`u${n}`)) }),
      () => api.patch('/assets', { ...table(), upstreams: many(1_000_000, () => ({})) }),
    ],
  };
  for (const [setting, requests] of Object.entries(cases)) {
    for (const send of requests) {
      const { status, body } = await send();
      expect([400, 413]).toContain(status);
      expect(body.message).toContain(setting);
      expect(body.message.length).toBeLessThan(1000);
    }
  }
  expect(await runSql(api.databaseUrl, 'SELECT FROM assets')).toEqual([]);
  await api.upsert(table());
});

test('many large bodies at once get 503 or 200, and the server lives', async () => {
  const api = await serveWithHeap(1024);
  const columns = Array.from({ length: 1000 }, (_, n) => ({
    name: `c${n}`,
    description: 'word '.repeat(4000),
  }));
  const document = JSON.stringify(withColumns(...columns)).slice(1);
  const bodies = Array.from({ length: 16 }, () =>
    Buffer.from(`${JSON.stringify(table()).slice(0, -1)},${document}`),
  );
  const [small, ...replies] = await Promise.all(
    [table(), ...bodies].map((body) => api.patch('/assets', body)),
  );

  const [stored, refused] = [200, 503].map((status) => replies.filter((reply) => reply.status === status));
  expect([small.status, stored.length + refused.length]).toEqual([200, bodies.length]);
  expect(Math.min(stored.length, refused.length)).toBeGreaterThan(0);
  expect(refused[0].headers.get('retry-after')).toBeTruthy();
  expect(await runSql(api.databaseUrl, 'SELECT FROM assets')).toHaveLength(stored.length + 1);
  await api.ok('PATCH', '/assets', bodies[replies.indexOf(refused[0])]);
});
