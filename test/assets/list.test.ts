import { beforeAll, describe, expect, test } from 'vitest';
import { chunks } from '../../src/platform/collections.ts';
import { assetPath, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

describe('filters', () => {
  const api = useServer();
  const urns = async (query) => (await api.read(`/assets?sort=name&${query}`)).map(({ urn }) => urn);

  beforeAll(async () => {
    const items = [
      table('a', {
        name: '100% Élan',
        data: { db: { schema: 'sales' }, "it's": 'x' },
        labels: { tier: 'gold' },
      }),
      table('b', { name: 'b_1', type: 'topic', service: 'kafka', owners: [{ email: 'Data@example.com' }] }),
      table('c', { name: 'Bx1', description: "O'Hare", data: { db: { schema: 'ops' } } }),
      table('gone'),
    ];
    await api.ok('POST', '/assets/batch', { items });
    await api.ok('DELETE', assetPath('gone'));
  });

  test.each([
    ['', 'a b c'],
    ['direction=desc', 'c b a'],
    ['size=1&offset=1', 'b'],
    ['types=topic,job', 'b'],
    ['services=postgres', 'a c'],
    ['is_deleted=true', 'gone'],
    ['q=%25', 'a'],
    ['q=b_', 'b'],
    ['q=ELAN', ''],
    ["q=o'h&q_fields=description,name", 'c'],
    ['q=SAL&q_fields=data.db.schema', 'a'],
    ["q=x&q_fields=data.it's", 'a'],
    ['data[db.schema]=sales,ops', 'a c'],
    ['data[db]=_nonempty', 'a c'],
    ["data[it's]=x", 'a'],
    ["data[%25')--]=%25", ''],
    ['labels[tier]=gold', 'a'],
    ['owner=data@EXAMPLE.com', 'b'],
  ])('?%s gives "%s"', async (query, expected) => expect((await urns(query)).join(' ')).toBe(expected));

  test.each([
    ['sort', "sort=name';--"],
    ['q_fields', "q=x&q_fields=name')"],
    ['size', 'size=1001'],
    ['offset', 'offset=-1'],
    ['cursor', 'cursor=nonsense'],
    ['as_of', 'as_of=yesterday'],
  ])('a bad %s is a 400 that names it', async (path, query) => {
    expect((await api.get(`/assets?${query}`)).body).toMatchObject({ code: 3, details: [{ path }] });
  });

  test('with_total counts every match, and /types counts them by type', async () => {
    expect((await api.ok('GET', '/assets?size=1&with_total=true')).total).toBe(3);
    expect((await api.read('/types?services=kafka')).filter(({ count }) => count)).toEqual([
      { name: 'topic', count: 1 },
    ]);
  });
});

describe('10,050 assets that share one updated_at', () => {
  const api = useServer();
  const COUNT = 10_050;

  beforeAll(async () => {
    const assets = Array.from({ length: COUNT }, (_, index) => table(`t${index}`, { name: 'same' }));
    for (const items of chunks(assets, 5000)) await api.ok('POST', '/assets/batch', { items });
    await api.sql("UPDATE assets SET updated_at = '2026-01-01T00:00:00.123456Z'");
  });

  test.each([
    ['cursor', 'sort=updated_at&direction=desc'],
    ['cursor', 'sort=name'],
    ['offset', 'sort=updated_at'],
  ])('each come once when paged by %s with %s', async (by, order) => {
    const seen = [];
    let page = { next_cursor: '', data: [] };
    do {
      const place = by === 'cursor' ? page.next_cursor : seen.length;
      page = await api.ok('GET', `/assets?size=1000&${order}&${by}=${place}`);
      seen.push(...page.data.map(({ urn }) => urn));
    } while (page.next_cursor);
    expect([seen.length, new Set(seen).size]).toEqual([COUNT, COUNT]);
  });
});
