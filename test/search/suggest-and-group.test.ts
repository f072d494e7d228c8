import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { store, storeBatch } from './support.ts';

const api = useServer();

beforeAll(async () => {
  await store(api, [
    ...[1, 2, 3, 4, 5, 6].map((n) => table(`trips_${n}`, { labels: { team: n < 5 ? 'rides' : 'maps' } })),
    table('trips_1', {
      service: 'kafka',
      type: 'topic',
      labels: { team: 'rides' },
      data: { zones: ['a', 'b'] },
    }),
    table('Fares', { description: 'Prices', data: { zones: ['b'], unit: 'cent' } }),
    table('airport_fares'),
    table('tolls', { description: 'Added to fares' }),
    table('fares_old', { labels: { team: 'gone' } }),
  ]);
  await api.ok('DELETE', assetPath('fares_old'));
});

describe('suggest', () => {
  const suggest = (text) => api.read(`/search/suggest?${new URLSearchParams({ text })}`);

  test('gives five different names', async () => {
    expect(await suggest('TRI')).toEqual(['trips_1', 'trips_2', 'trips_3', 'trips_4', 'trips_5']);
  });

  test('gives live names that begin with the text, then those that hold it', async () => {
    expect(await suggest('far')).toEqual(['Fares', 'airport_fares']);
  });

  test('forgives a typo, and takes a wildcard as text', async () => {
    expect(await suggest('airprot')).toEqual(['airport_fares']);
    expect(await suggest('%')).toEqual([]);
  });

  test('needs a text', async () => {
    expect((await api.get('/search/suggest?text=%20')).body.message).toBe('text: must not be empty');
  });
});

describe('groupassets', () => {
  const groups = async (query) => (await api.ok('GET', `/groupassets?${query}`)).asset_groups;
  const outline = async (query) =>
    (await groups(query)).map(({ group_fields, count, assets }) => [
      group_fields.map(({ group_value }) => group_value).join('/'),
      count,
      assets.map(({ name }) => name).join(' '),
    ]);

  test('groups live assets that have every field', async () => {
    expect(await outline('groupby=labels.team&groupby=type&group_size=3')).toEqual([
      ['maps/table', 2, 'trips_5 trips_6'],
      ['rides/table', 4, 'trips_1 trips_2 trips_3'],
      ['rides/topic', 1, 'trips_1'],
    ]);
  });

  test('filters, and pages through the groups', async () => {
    const query = 'groupby=labels.team&filter[service]=postgres&size=1&offset=1&group_size=1';
    expect(await outline(query)).toEqual([['rides', 4, 'trips_1']]);
  });

  test('puts an asset in a group for each entry of a list', async () => {
    expect(await outline('groupby=data.zones')).toEqual([
      ['a', 1, 'trips_1'],
      ['b', 2, 'Fares trips_1'],
    ]);
  });

  test('returns the grouped and the included fields', async () => {
    const [{ group_fields, assets }] = await groups('groupby=data.unit&include_fields=description');
    expect(group_fields).toEqual([{ group_key: 'data.unit', group_value: 'cent' }]);
    expect([assets[0].description, assets[0].data]).toEqual(['Prices', { unit: 'cent' }]);
  });

  test.each([
    ['', 'groupby: is required'],
    ['groupby=colour', 'groupby: "colour" is not one of'],
    ['groupby=type&size=1000&group_size=11', 'group_size: times size must be at most 10000'],
  ])('refuses "%s"', async (query, message) => {
    const reply = await api.get(`/groupassets?${query}`);
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(message)]);
  });
});

test('a group whose names come after a hundred others still shows its first assets', async () => {
  const some = (service, count) =>
    Array.from({ length: count }, (_, n) => table(`${service}_${100 + n}`, { service, type: 'model' }));
  await storeBatch(api, [...some('early', 100), ...some('late', 3), ...some('lone', 1)]);
  const { asset_groups } = await api.ok(
    'GET',
    '/groupassets?groupby=service&filter[type]=model&group_size=2',
  );
  expect(asset_groups.map(({ count, assets }) => [count, ...assets.map(({ name }) => name)])).toEqual([
    [100, 'early_100', 'early_101'],
    [3, 'late_100', 'late_101'],
    [1, 'lone_100'],
  ]);
});
