import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEFAULT_ORGANIZATION_ID as ORG } from '../../src/platform/caller.ts';
import { Database } from '../../src/platform/database/database.ts';
import { sql } from '../../src/platform/database/sql.ts';
import { indexAssets } from '../../src/search/indexing/index-assets.ts';
import { countFacets } from '../../src/search/querying/facets.ts';
import { toSelection } from '../../src/search/querying/filters.ts';
import { findHits } from '../../src/search/querying/ranking/hits.ts';
import { ALL_FIELDS } from '../../src/search/terms/terms.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { namesFound, searchPath, storeBatch, untilCounted } from './support.ts';

const api = useServer();
const COUNT = 3000;
/** Numbers of logs, and how many assets read each. */
const WELL_READ = [
  [2999, 9],
  [1500, 5],
  [1234, 1],
];
const SETTINGS = {
  pool_size: 1,
  connect_timeout: 30_000,
  statement_timeout: 30_000,
  prepared_statements: true,
};

/** One connection, which makes its plans while the tables are empty and keeps them. */
let db;

const search = (tx, text, filter = {}) =>
  findHits(tx, { text, selection: toSelection(ORG, filter), fields: ALL_FIELDS, isFuzzy: true }, 10);

const asRow = (name) => ({
  ...table(name),
  id: crypto.randomUUID(),
  is_deleted: false,
  description: '',
  labels: {},
  owners: [],
  data: {},
});

async function writeAndPurge(tx) {
  const after = asRow('some_new_words');
  await indexAssets(tx, ORG, [{ after }] as any);
  await indexAssets(tx, ORG, [{ before: after }] as any);
}

const COUNTERS = sql`
  SELECT sum(pg_stat_get_xact_tuples_fetched(oid)
             + CASE relkind WHEN 'r' THEN pg_stat_get_xact_tuples_returned(oid) ELSE 0 END)::integer AS rows,
         pg_stat_get_xact_numscans('search_rest_terms'::regclass) AS scans_of_rest,
         pg_stat_get_xact_tuples_fetched('assets_pkey'::regclass) AS assets
  FROM pg_class WHERE relnamespace = 'public'::regnamespace`;

/** The rows of all tables that `work` reads, and how often it scans the larger index. */
const costOf = (work) =>
  db.transaction(
    async (tx) => {
      const [before] = await tx.query(COUNTERS);
      const result = await work(tx);
      const [after] = await tx.query(COUNTERS);
      return {
        result,
        rows: after.rows - before.rows,
        assets: after.assets - before.assets,
        scansOfRest: after.scans_of_rest - before.scans_of_rest,
      };
    },
    { byKey: true },
  );

const letters = (n) => [...String(n)].map((digit) => 'bcdfghjklm'[digit]).join('o');

const numbersOf = (n) => ({
  rows: n,
  // Long runs of ties, a number that few have, and one by which every log of orders stands low.
  band: Math.floor(n / 700),
  ...(n % 1000 === 0 && { rare: n }),
  others_first: n % 3 === 0 ? n : COUNT + n,
});

beforeAll(async () => {
  db = new Database(api.databaseUrl, SETTINGS as any, console as any);
  for (const text of ['common', 'comon', 'log 7', 'log_7']) await costOf((tx) => search(tx, text));
  await costOf(writeAndPurge);

  const description = (n) => `Common ${n % 3 === 0 ? 'orders' : ''} zu${letters(n)}`;
  await storeBatch(api, [
    ...Array.from({ length: COUNT }, (_, n) =>
      table(`log_${n}`, { description: description(n), labels: { half: `h${n % 2}` }, data: numbersOf(n) }),
    ),
    ...Array.from({ length: 300 }, (_, n) => table(`orders_${n}`)),
    table('by_column', withColumns('order_id')),
    table('Orders'),
    table('order'),
  ]);
  for (const [n, readers] of WELL_READ) {
    const downstreams = Array.from({ length: readers }, (_, at) => ref(`report_${at}`));
    await api.upsert(table(`log_${n}`), { downstreams });
  }
  await untilCounted(api);
}, 120_000);
afterAll(() => db?.close());

test('a rare word, a name and a typo read a handful of rows', async () => {
  for (const text of ['log 2718', 'log_2718', `zu${letters(2718)}`, `xu${letters(2718)}`]) {
    const { result, rows } = await costOf((tx) => search(tx, text));
    expect(result.ids, text).toHaveLength(1);
    expect(rows, text).toBeLessThan(40);
  }
});

test('a word, a prefix or a typo that matches every asset reads a few rows for each hit', async () => {
  for (const text of ['common', 'comm', 'comon']) {
    const { result, rows } = await costOf((tx) => search(tx, text));
    expect(result.ids, text).toHaveLength(10);
    expect(rows, text).toBeLessThan(80);
  }
});

test('a common name does not scan the index for all its matches', async () => {
  // The one scan looks for assets whose whole name is the word.
  expect((await costOf((tx) => search(tx, 'log'))).scansOfRest).toBe(1);
});

test('writing reads no more rows as the tables grow', async () => {
  expect((await costOf(writeAndPurge)).rows).toBeLessThan(15);
});

test('the best hits lead although most matches are never ranked', async () => {
  expect(await namesFound(api, 'order', { size: 2 })).toEqual(['order', 'Orders']);
  expect(await namesFound(api, 'ordres', { size: 2 })).toEqual(['order', 'Orders']);
});

test.each(['common', 'log', 'comm log'])(
  'the most read and then the shortest lead all 3,000 hits of %s',
  async (text) => {
    const best = ['log_2999', 'log_1500', 'log_1234', 'log_0', 'log_1', 'log_2'];
    expect(await namesFound(api, text, { size: 6 })).toEqual(best);
    expect(await namesFound(api, text, { size: 6, rankby: 'readers' })).toEqual(best);
    expect(await namesFound(api, text, { size: 1, rankby: 'readers' })).toEqual(['log_2999']);
  },
);

test('common hits that all stand low are still found in order', async () => {
  const names = await namesFound(api, 'orders', { size: 5 });
  expect(names).toEqual(['Orders', 'order', 'orders_0', 'orders_1', 'orders_2']);
});

test.each([
  ['common orders', {}],
  ['log orders', { rankby: 'readers' }],
  ['orders', { rankby: 'name,log_2997' }],
  ['orders', { 'filter[type]': 'table' }],
  ['orders', { 'filter[labels.half]': 'h1' }],
  ...['rows', 'band', 'rare', 'others_first', 'absent'].map((path) => ['orders', { rankby: `data.${path}` }]),
])('small pages of %s with %o are the start of a sort of every hit', async (text, more) => {
  const page = (size, offset = 0) => namesFound(api, text, { ...more, size, offset, include_fields: 'name' });
  expect([...(await page(2)), ...(await page(5, 2)), ...(await page(40, 7))]).toEqual(
    (await page(1000)).slice(0, 47),
  );
});

test('pages show every hit once, names first, whatever their size', async () => {
  const page = (size, offset) => namesFound(api, 'orders', { size, offset, include_fields: 'name' });
  const paged = [];
  for (let offset = 0; offset < 1400; offset += 70) paged.push(...(await page(70, offset)));
  expect(new Set(paged).size).toBe(COUNT / 3 + 303);
  expect(paged).toEqual([...(await page(1000, 0)), ...(await page(1000, 1000))]);
  expect(paged.indexOf('by_column')).toBe(302);
});

test('a filter and a facet reach matches beyond the page', async () => {
  const reply = await api.ok('GET', searchPath('common', { facets: 'type', size: 1 }));
  expect(reply.facets.type).toEqual([{ value: 'table', count: COUNT }]);
  expect(await namesFound(api, 'common', { 'filter[name]': 'log_2999' })).toEqual(['log_2999']);
});

test('the highest numbers lead the hits of a common word, and hits without one follow', async () => {
  const first = (path) => namesFound(api, 'common orders', { rankby: `data.${path}`, size: 3 });
  expect(await first('rows')).toEqual(['log_2997', 'log_2994', 'log_2991']);
  expect(await first('others_first')).toEqual(['log_2997', 'log_2994', 'log_2991']);
  expect(await first('band')).toEqual(['log_2802', 'log_2805', 'log_2808']);
  expect(await first('rare')).toEqual(['log_0', 'log_1500', 'log_3']);
});

test('facets on labels and owners read no asset', async () => {
  const { result, assets } = await costOf(async (tx) => {
    const selection = toSelection(ORG, {});
    return countFacets(tx, selection, ['labels.half', 'owner'], await search(tx, 'common orders'));
  });
  expect(result['labels.half']).toEqual(['h0', 'h1'].map((value) => ({ value, count: COUNT / 6 })));
  expect(assets).toBe(0);
});

test('tags are counted alike from the few tags of a common word and from the few hits of a rare one', async () => {
  const fields = [{ urn: 'level', display_name: 'Level', description: 'Level', data_type: 'string' }];
  await api.ok('POST', '/tags/templates', { urn: 'pii', display_name: 'PII', description: 'PII', fields });
  const tag_values = [{ field_urn: 'level', field_value: 'high' }];
  for (let n = 0; n < 60; n++) {
    const { id } = await api.read(`/assets/log_${n}`);
    await api.ok('POST', '/tags/assets', { asset_id: id, template_urn: 'pii', tag_values });
  }
  await api.sql('ANALYZE tags');
  const tagged = async (text, more = {}) =>
    (await api.ok('GET', searchPath(text, { facets: 'tag', size: 1, ...more }))).facets.tag;
  expect(await tagged('common orders')).toEqual([{ value: 'pii', count: 20 }]);
  expect(await tagged('common orders', { 'filter[labels.half]': 'h0' })).toEqual([
    { value: 'pii', count: 10 },
  ]);
  expect(await tagged('log_7')).toEqual([{ value: 'pii', count: 1 }]);
  expect(await tagged('log 70')).toEqual([]);
  expect(await tagged('')).toEqual([{ value: 'pii', count: 60 }]);
});

test('no statement that goes by key is given to parallel workers, however cheap they seem', async () => {
  const planOf = (options) =>
    db.snapshot(async (tx) => {
      tx.send(sql`
        SET LOCAL parallel_setup_cost = 0; SET LOCAL parallel_tuple_cost = 0;
        SET LOCAL min_parallel_table_scan_size = 0; SET LOCAL min_parallel_index_scan_size = 0`);
      return JSON.stringify(await tx.query(sql`EXPLAIN SELECT max(md5(name)) FROM assets WHERE urn > 'a'`));
    }, options);
  expect(await planOf({})).toContain('Gather');
  expect(await planOf({ byKey: true })).not.toContain('Gather');
});
