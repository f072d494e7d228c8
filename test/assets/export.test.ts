import { beforeAll, expect, test } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { ref, table } from '../support/assets.ts';
import { eventually } from '../support/serve.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const client = () => createClient({ url: server.url, retries: 0 });
const snapshots = () =>
  server.sql(
    "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction' AND backend_xmin IS NOT NULL",
  );

// Far more than the sockets between server and client hold, so the export waits for its reader.
beforeAll(async () => {
  for (let n = 0; n < 8; n++)
    await server.upsert(table(`big_${n}`, { data: { bulk: '.'.repeat(5_000_000) } }));
  await server.upsert(table('last', { description: 'before' }), { upstreams: [ref('big_0')] });
});

test('an export shows nothing of what is written while it is read', async () => {
  const items = client().export();
  await items.next();
  await server.upsert(table('last', { description: 'after' }), { upstreams: [ref('big_1')] });
  await server.upsert(table('new'));
  await server.ok('POST', '/tags/templates', {
    urn: 'pii',
    display_name: 'PII',
    fields: [{ urn: 'kind', data_type: 'string' }],
  });

  const rest = [];
  for await (const item of items) rest.push(item);
  expect(rest).toHaveLength(8);
  expect(rest.at(-1).asset).toMatchObject({
    description: 'before',
    lineage: [{ upstreams: [{ urn: 'big_0' }] }],
  });
});

test('one that is cut short is an error, not a shorter export', async () => {
  const items = client().export();
  await items.next();
  await server.sql(
    'SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  );
  await expect(async () => {
    for await (const _ of items);
  }).rejects.toThrow('the export is not whole');
});

test('exports take at most a third of the connections, and give them back when their readers leave', async () => {
  await eventually(() => server.ok('GET', '/export?types=job'));
  const readers = [client().export(), client().export()];
  for (const items of readers) await items.next();
  expect((await server.get('/export')).status).toBe(503);
  for (const items of readers) await items.return(undefined);
  await eventually(async () => expect(await snapshots()).toEqual([]));
  await eventually(async () =>
    expect(await server.read('/export?types=job')).toMatchObject([{ template: {} }]),
  );
});
