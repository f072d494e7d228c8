import { expect, test } from 'vitest';
import { assetPath, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { namesFound, searchPath, store } from './support.ts';

const api = useServer();
const find = (text, more = {}) => namesFound(api, text, more);

test('finds a word however the name around it is written', async () => {
  const names = ['SalesRegion', 'sales_region', 'db.sales.region', 'sales/region', 'REGION2'];
  await store(
    api,
    [...names, 'religion'].map((name) => table(name)),
  );
  expect((await find('region')).sort()).toEqual(names.sort());
});

test('puts the exact name first among 50 like it', async () => {
  const name = 'd_ab_customer_orders';
  const alike = Array.from({ length: 46 }, (_, n) => (n % 2 ? `${name}_${n}` : `v${n}_${name}`));
  alike.push('d_ab_customer_order', 'ab_d_customer_orders', 'dAbCustomerOrders', name.toUpperCase());
  await store(
    api,
    [...alike, name].map((one) => table(one)),
  );
  const found = await find(name);
  expect(found.slice(0, 2)).toEqual([name, name.toUpperCase()]);
  expect(found).toHaveLength(51);
});

test('ranks name, URN, column, description, column description, label and other text in that order', async () => {
  await store(api, [
    table('r7', { data: { animal: 'walrus' } }),
    table('r6_labelled', { labels: { animal: 'walrus' } }),
    table('r5', withColumns({ name: 'id', description: 'Of a walrus' })),
    table('r4', { description: 'Walruses, walruses, walruses' }),
    table('r3', withColumns({ name: 'zoo', columns: [{ name: 'walrus_id' }] })),
    table('zoo.walrus.r2', { name: 'r2' }),
    table('r1', { name: 'a_long_name_with_walrus' }),
  ]);
  expect(await find('walrus')).toEqual([
    'a_long_name_with_walrus',
    'r2',
    'r3',
    'r4',
    'r5',
    'r6_labelled',
    'r7',
  ]);
});

test('puts a whole word in the name ahead of a shorter name that only begins with it', async () => {
  await store(api, [table('carpet'), table('rented_car_fleet')]);
  expect(await find('car')).toEqual(['rented_car_fleet', 'carpet']);
});

test('forgets a description as soon as it is cleared', async () => {
  await api.upsert(table('notes', { description: 'About narwhals' }));
  expect(await find('narwhal')).toEqual(['notes']);
  await api.upsert(table('notes', { description: '' }));
  expect(await find('narwhal')).toEqual([]);
  expect(await find('narw')).toEqual([]);
});

test('hides a deleted asset unless asked, and shows it again once revived', async () => {
  await api.upsert(table('dodo_eggs'));
  await api.ok('DELETE', assetPath('dodo_eggs'));
  for (const text of ['dodo', 'dodo_eggs']) {
    expect(await find(text)).toEqual([]);
    expect(await find(text, { 'filter[is_deleted]': 'true' })).toEqual(['dodo_eggs']);
  }
  await api.upsert(table('dodo_eggs'));
  expect(await find('dodo')).toEqual(['dodo_eggs']);
});

test('erases the terms of a purged asset', async () => {
  const { id } = await api.upsert(table('moa'));
  await api.ok('DELETE', `/assets/${id}?purge=true`);
  expect(await api.sql('SELECT FROM search_documents WHERE id = $1', [id])).toEqual([]);
});

test('needs every word, but not the little ones between them', async () => {
  await store(api, [table('lemur_island'), table('lemur_forest')]);
  expect(await find('the lemurs of an island')).toEqual(['lemur_island']);
});

test.each(['flamngo', 'flamingoo', 'flaminga', 'lfamingo', 'flamigno', 'flamngos'])(
  'forgives %s',
  async (typo) => {
    await api.upsert(table('flamingo_count'));
    expect(await find(typo)).toEqual(['flamingo_count']);
    expect(await find(typo, { 'flags.disable_fuzzy': 'true' })).toEqual([]);
  },
);

test('corrects a word only while it matches nothing', async () => {
  await store(api, [table('otter_den'), table('outer_den')]);
  expect(await find('otter')).toEqual(['otter_den']);
  await api.ok('DELETE', assetPath('otter_den'));
  expect(await find('otter')).toEqual(['outer_den']);
});

test('matches a prefix of more words than it can list', async () => {
  const names = [...'bcdfghjklmnpqrtvwxz'].map((letter) => `gnu${letter}ak`);
  await store(
    api,
    names.map((name) => table(name)),
  );
  expect(await find('gnu')).toEqual(names);
  expect(await find('gnu', { 'flags.disableFuzzy': 'true' })).toEqual([]);
});

test('takes a number as unfinished only if it matches nothing whole', async () => {
  await store(api, [table('yak_20'), table('yak_2031')]);
  expect(await find('yak 20')).toEqual(['yak_20']);
  expect(await find('yak_203')).toEqual(['yak_2031']);
});

test.each([
  ['Straßenverzeichnis', 'STRASSENVERZEICHNIS'],
  ['Łódź_stops', 'lodz'],
  ['Заказы_клиентов', 'КЛИЕНТОВ'],
  ['Поставщики', 'поставшики'],
  ['客户订单明细', '订单'],
  ['仓库', '库'],
  ['ユーザーテーブル', 'ﾃｰﾌﾞﾙ'],
  ['고객주문내역', '주문'],
  ['ยอดขายรายวัน', 'ขาย'],
  ['طلبات_العملاء', 'العملاء'],
  ['YouTube_views', 'youtube'],
  ['github_stars', 'GitHub'],
  ['🦀', '🦀'],
])('finds %s by %s', async (name, text) => {
  await api.upsert(table(name));
  expect(await find(text)).toEqual([name]);
});

test('treats operators, quotes and NUL as text', async () => {
  await store(api, [table('ibis_nest'), table('ibis_wing')]);
  for (const text of ['ibis & !nest', '"ibis" | (nest:*)', "ibis' <-> \\nest--", 'ibis\0nest%']) {
    expect(await find(text)).toEqual(['ibis_nest']);
  }
  for (const text of ['%', '_', '*', "'", '\\', '\0', ':*']) expect(await find(text)).toEqual([]);
});

test('keeps organizations apart, in hits and in corrections', async () => {
  const { organization } = await api.ok('POST', '/organizations', { name: 'elsewhere' });
  const other = api.as({ 'x-namespace-id': organization.id });
  await other.upsert(table('quokka_census'));
  for (const text of ['quokka_census', 'quokka', 'quok', 'qoukka']) {
    expect(await namesFound(other, text)).toEqual(['quokka_census']);
    expect(await find(text)).toEqual([]);
  }
  expect(await namesFound(other, '')).toEqual(['quokka_census']);
  expect(await api.read('/search/suggest?text=quo')).toEqual([]);
});

test('finds the last of 5,000 columns', async () => {
  const many = Array.from({ length: 4999 }, (_, n) => ({ name: `metric_${n}`, description: `Sensor ${n}x` }));
  await api.upsert(table('wide', withColumns(...many, 'axolotl_id')));
  expect(await find('axolotl', { include_fields: 'name' })).toEqual(['wide']);
});

test('finds the first and last words of a megabyte description that repeats none', async () => {
  const word = (n) => `q${[...String(n).padStart(6, '0')].map((digit) => 'bcdfghjklm'[digit]).join('')}`;
  const words = Array.from({ length: 1_000_000 / 8 }, (_, n) => word(n));
  await api.upsert(table('megabyte', { description: words.join(' ') }));
  expect(await find(`${words[0]} ${words.at(-1)}`, { include_fields: 'name' })).toEqual(['megabyte']);
});

test('finds the last word of a description with more terms than the index holds', async () => {
  const numbers = Array.from({ length: 30_000 }, (_, n) => String(n).padStart(40, '7'));
  await api.upsert(table('long', { description: `${numbers.join(' ')} pangolin`, labels: { a: 'tapir' } }));
  expect(await find('pangolin tapir', { include_fields: 'name' })).toEqual(['long']);
});

test('stores and finds a word of 10 KB, and a name of 10 KB', async () => {
  const [word, name] = ['𝐰ж'.repeat(1700), 'many words '.repeat(1000).trim()];
  await store(api, [table('one-word', { description: `${word} a\0b` }), table('long-name', { name })]);
  expect(await find(word.slice(0, 900))).toEqual(['one-word']);
  expect((await api.read(searchPath(name)))[0].urn).toBe('long-name');
});
