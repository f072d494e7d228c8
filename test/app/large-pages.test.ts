import { beforeAll, expect, test } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { MAX_PAGE_BYTES } from '../../src/platform/http/pages.ts';
import { ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const COUNT = 7;
const ME = { 'compass-user-email': 'data-team@example.com' };
/** 5 MB that PostgreSQL stores in far less, and that has no word to index. */
const bulk = (n) => ({ bulk: `${n}${'.'.repeat(5_000_000)}` });

beforeAll(async () => {
  for (let n = 0; n < COUNT; n++) {
    await server.upsert(table(`big_${n}`, { labels: { n: String(n) }, data: bulk(n) }));
    await server.ok('PUT', `/me/starred/big_${n}`, undefined, ME);
    await server.upsert(table('edited', { type: 'topic', name: `edit ${n}`, data: bulk(0) }));
    await server.upsert(table(`linked_${n}`, { type: 'job' }), {
      upstreams: [ref('raw', { props: bulk(n) })],
    });
    await server.ok('POST', '/assets/linked_0/probes', { status: 'OK', metadata: bulk(n) });
  }
  await server.sql(
    `INSERT INTO audit_logs (org_id, "timestamp", action, actor, data, metadata)
     SELECT id, now(), 'report.export', 'test', $1, '{}' FROM organizations, generate_series(1, ${COUNT})`,
    [bulk(0)],
  );
  await server.ok('POST', '/discussions', { title: 'Why?', body: 'Because', type: 'qanda' }, ME);
  await server.sql(
    `INSERT INTO comments (discussion_id, org_id, body, owner, updated_by)
     SELECT id, org_id, $1, owner, owner FROM discussions, generate_series(1, ${COUNT})`,
    [bulk(0).bulk],
  );
});

test.each([
  '/assets?types=table',
  '/assets?types=job&with_lineage=true',
  '/assets/edited/versions?',
  '/assets/linked_0/probes?',
  '/audit?action=report.*',
  '/discussions/1/comments?',
  '/groupassets?groupby=labels.n&include_fields=data',
  '/me/starred?',
  '/search?filter[type]=table',
  '/search?text=big',
])('%s stops at the byte limit, and its cursor gives the rest', async (path) => {
  const pages = [];
  let cursor = '';
  do {
    const { status, text, body } = await server.get(`${path}&size=1000&cursor=${cursor}`, ME);
    expect([status, text.length <= MAX_PAGE_BYTES]).toEqual([200, true]);
    pages.push(
      (body.data ?? body.asset_groups).map((item) => `${item.id ?? item.assets[0].id} ${item.version}`),
    );
    cursor = body.next_cursor;
  } while (cursor);
  expect(pages).toHaveLength(2);
  expect(new Set(pages.flat()).size).toBe(COUNT);
});

test('a page that shows little of large assets is whole', async () => {
  expect(await server.read('/search?text=big&include_fields=data.other')).toHaveLength(COUNT);
  expect(
    (await server.ok('GET', '/groupassets?groupby=labels.n&include_fields=data.other')).asset_groups,
  ).toHaveLength(COUNT);
});

test('the client goes on past a short page', async () => {
  const ids = new Set();
  for await (const { id } of createClient({ url: server.url }).probes.iterate('linked_0')) ids.add(id);
  expect(ids.size).toBe(COUNT);
});

test('a large reply can be revalidated', async () => {
  const { headers } = await server.get('/assets?size=1');
  expect((await server.get('/assets?size=1', { 'if-none-match': headers.get('etag') })).status).toBe(304);
});
