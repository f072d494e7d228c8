import { beforeAll, expect, test } from 'vitest';
import { table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { namesFound, searchPath, store } from './support.ts';

const api = useServer();

async function tag(urn, value, column = undefined) {
  const { id } = await api.read(`/assets/${urn}`);
  const tag_values = [{ field_urn: 'level', field_value: value }];
  await api.ok('POST', '/tags/assets', { asset_id: id, template_urn: 'access', column, tag_values });
  return `/tags/assets/${id}/templates/access`;
}

beforeAll(async () => {
  await store(api, [
    table('fishingpermit'),
    table('licences', withColumns('workpermitholder')),
    table('notes', { description: 'Each permit' }),
    table('permits'),
    table('page'),
    table('salaries', withColumns('amount')),
    table('restricted_zones'),
    table('gone'),
  ]);
  await api.ok('POST', '/tags/templates', {
    urn: 'access',
    display_name: 'Access',
    description: 'Who may read it',
    fields: [{ urn: 'level', display_name: 'Level', description: 'Level', data_type: 'string' }],
  });
  await tag('salaries', 'HighlyRestricted: données GDPR2016 Секрет 個人情報 categories', 'amount');
  await tag('gone', 'restricted');
  await api.ok('DELETE', '/assets/gone');
});

test('a word is found inside longer ones, after every whole word', async () => {
  const order = ['permits', 'notes', 'fishingpermit', 'licences'];
  expect(await namesFound(api, 'permit')).toEqual(order);
  expect(await namesFound(api, 'permits')).toEqual(order);
  expect(await namesFound(api, 'fishing permit')).toEqual(['fishingpermit']);
  expect(await namesFound(api, 'permit', { 'flags.is_column_search': true })).toEqual(['licences']);
  expect(await namesFound(api, 'permit', { 'flags.disable_fuzzy': true })).toEqual(['permits', 'notes']);
  expect(await namesFound(api, 'age')).toEqual([]);
});

test("a tag's value is found, after the asset's own words", async () => {
  expect(await namesFound(api, 'restricted')).toEqual(['restricted_zones', 'salaries']);
  expect(await namesFound(api, 'restricted', { size: 1, offset: 1 })).toEqual(['salaries']);
  expect(await namesFound(api, 'restricted', { 'filter[is_deleted]': true })).toEqual(['gone']);
  expect(await namesFound(api, 'restricted', { 'filter[name]': 'salaries' })).toEqual(['salaries']);
  const { facets } = await api.ok('GET', searchPath('restricted', { facets: 'type' }));
  expect(facets.type).toEqual([{ value: 'table', count: 2 }]);
});

test.each(['highlyrestricted', 'Donnees', 'gdpr 2016', 'секрет', '個人', 'category', 'high', 'salary gdpr'])(
  '%s finds the tag',
  async (text) => expect(await namesFound(api, text)).toEqual(['salaries']),
);

test('every word must still be found, and a removed tag is not', async () => {
  expect(await namesFound(api, 'zones gdpr')).toEqual([]);
  const path = await tag('page', 'embargoed');
  expect(await namesFound(api, 'embargoed')).toEqual(['page']);
  await api.ok('DELETE', path);
  expect(await namesFound(api, 'embargoed')).toEqual([]);
});
