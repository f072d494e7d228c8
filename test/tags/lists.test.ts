import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { tagging } from './support.ts';

const api = useServer();
const make = tagging(api);

describe('filtering assets by tag', () => {
  const URN = 'urn:tags:gov.v2';

  beforeAll(async () => {
    const template = await make.template({ urn: URN });
    const values = {
      level: 'secret',
      note: 'see a.b:c',
      score: 10.5,
      masked: true,
      reviewed: '2026-01-31T09:00:00Z',
    };
    await make.tag(await make.asset({ name: 'a' }), template, values);
    const b = await make.asset({ name: 'b', ...withColumns('x', 'y') });
    for (const column of ['x', 'y']) {
      await make.tag(b, template, { level: 'public', note: '10.50', score: 0, masked: false }, { column });
    }
    await make.tag(await make.asset({ name: 'c' }), await make.template());
  });

  test.each([
    ['', 'ab'],
    ['.level:secret', 'a'],
    ['.level:Secret', ''],
    ['.note:see a.b:c', 'a'],
    ['.note:10.50', 'b'],
    ['.note:10.5', ''],
    ['.score:10.50', 'a'],
    ['.score:0', 'b'],
    ['.score:', ''],
    ['.masked:true', 'a'],
    ['.masked:false', 'b'],
    ['.reviewed:2026-01-31T10:00:00.000+01:00', 'a'],
    ['.reviewed:2026-01-31T09:00:01Z', ''],
    ['.unknown:secret', ''],
    ["' OR true --:\0%", ''],
  ])('the template followed by %j finds %j', async (rest, names) => {
    const assets = await api.read(`/assets?sort=name&tag=${encodeURIComponent(URN + rest)}`);
    expect(assets.map(({ name }) => name).join('')).toBe(names);
  });

  test('refuses a filter that is too long', async () => {
    expect((await api.get(`/assets?tag=${':'.repeat(2000)}`)).status).toBe(400);
  });
});

describe('listing all tags', () => {
  test("pages through each tag once, with its asset's identity", async () => {
    const template = await make.template();
    const expected = [];
    for (const asset of [await make.asset(withColumns('a', 'b')), await make.asset(withColumns('a', 'b'))]) {
      const { urn, type, service } = asset;
      for (const column of ['', 'a', 'b']) {
        expected.push({ ...(await make.tag(asset, template, undefined, { column })), urn, type, service });
      }
    }
    const seen = [];
    let cursor = '';
    do {
      const page = await api.ok('GET', `/tags/assets?template_urn=${template.urn}&size=2&cursor=${cursor}`);
      seen.push(...page.data);
      cursor = page.next_cursor;
    } while (cursor);
    expect(seen).toHaveLength(6);
    expect(seen).toEqual(expect.arrayContaining(expected));
  });

  test('leaves out deleted assets unless asked', async () => {
    const [template, asset] = [await make.template(), await make.asset()];
    await make.tag(asset, template);
    await api.ok('DELETE', assetPath(asset.id));
    const path = `/tags/assets?template_urn=${template.urn}`;
    expect(await api.read(path)).toEqual([]);
    expect(await api.read(`${path}&include_deleted=true`)).toHaveLength(1);
  });

  test('refuses a cursor that it did not make', async () => {
    expect((await api.get('/tags/assets?cursor=abc')).status).toBe(400);
  });
});
