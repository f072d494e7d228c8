import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonRecords } from '../../../src/sources/files/json/read.ts';
import { spansFrom } from '../../../src/sources/files/json/spans.ts';
import { check } from '../../support/property.ts';
import { useReader } from './support.ts';

const read = useReader();
const [a, b] = [{ urn: 'a' }, { urn: 'b' }];
const pretty = (value) => JSON.stringify(value, null, 2);

describe('JSON', () => {
  it.each([
    ['an array', pretty([a, b]), ['a.json:2', 'a.json:5']],
    ['a batch request', pretty({ items: [{ asset: a }, b] }), ['a.json:3', 'a.json:8']],
    ['a saved list', pretty({ total: 2, data: [a, b], next_cursor: '' }), ['a.json:4', 'a.json:7']],
    ['values in a row', `${pretty(a)}\n${pretty(b)}`, ['a.json:1', 'a.json:4']],
    ['an array on one line', JSON.stringify([a, b]), ['a.json:1:2', 'a.json:1:14']],
    ['an array with an item to a line', '[\n{"urn":"a"}\n,{"urn":"b"}]', ['a.json:2', 'a.json:3:2']],
  ])('reads %s, and knows where each record is', async (_, text, places) => {
    expect(await read('a.json', text)).toMatchObject({ assets: [a, b], places, errors: [], warnings: [] });
  });

  it("tells a saved GET from an asset's own data", async () => {
    const asset = { ...a, data: { rows: 1 } };
    expect((await read('a.json', pretty({ data: asset }))).assets).toEqual([asset]);
    expect((await read('a.json', pretty(asset))).assets).toEqual([asset]);
  });

  it("takes a bare asset's options out from among its fields", async () => {
    const { bodies } = await read('a.json', pretty({ ...a, upstreams: [b], updateOnly: true }));
    expect(bodies).toEqual([{ asset: a, upstreams: [b], update_only: true }]);
  });

  it('keeps big integers and a key named __proto__', async () => {
    const [{ data }] = (await read('a.json', '{"urn":"a","data":{"__proto__":9007199254740993}}')).assets;
    expect(Object.entries(data)).toEqual([['__proto__', 9007199254740993n]]);
  });

  it.each([
    ['[\n {"urn": "a"},\n]', /^a.json:3: .*remove the comma before \]/],
    ['{\n "urn": "a",\n // why\n "type": "t"}', /^a.json:3: .*cannot have comments/],
    ['{\n "urn": “a”}', /^a.json:2:9: .*straight double quotes/],
    ['{\n "urn": "a"\n "type": "t"}', /^a.json:3: .*Expected ','/],
    ['[\n {"urn": "a"},\n {"urn": "b"\n', /^a.json:3:\d+: .*ends before/],
    ['['.repeat(100_000), /nesting is deeper/],
  ])('gives nothing from a broken document, and says where it breaks (%#)', async (text, error) => {
    expect(await read('a.json', text)).toMatchObject({ items: [], errors: [expect.stringMatching(error)] });
  });

  it.each([
    [{ items: [a], atomic: true }, /options of a batch/],
    [{ items: [a], dry_run: true }, /options of a batch/],
    [{ ...a, dry_run: true }, /use cairn check/],
    [{ data: { ...a, is_deleted: true } }, /would revive it/],
    [['a'], /expected an asset.*found "a"/],
  ])('refuses %j rather than do something else', async (value, error) => {
    expect(await read('a.json', pretty(value))).toMatchObject({
      items: [],
      errors: [expect.stringMatching(error)],
    });
  });

  it('names the keys beside a list that it does not read', async () => {
    const { warnings } = await read('a.json', pretty({ assets: [a], templates: [] }));
    expect(warnings).toEqual(['a.json: only assets is read, and not "templates"']);
  });

  it('finds each item of any array', () => {
    check(
      fc.property(fc.array(fc.jsonValue()), fc.nat(3), (items, indent) => {
        const text = JSON.stringify(items, null, indent);
        const found = [...spansFrom(text, 1)].map(({ start, end }) => JSON.parse(text.slice(start, end)));
        expect(found).toEqual(JSON.parse(text));
      }),
    );
  });
});

describe('JSON Lines', () => {
  it('goes on after a bad line, even if it is the first', async () => {
    const { places, errors } = await read('a.jsonl', '{"urn":"x"\n\n{"urn":"a"}\nnonsense\n{"urn":"b"}');
    expect(places).toEqual(['a.jsonl:3', 'a.jsonl:5']);
    expect(errors).toEqual([expect.stringMatching(/^a.jsonl:1:/), expect.stringMatching(/^a.jsonl:4:/)]);
  });

  it('gives records before the input ends', async () => {
    async function* endless() {
      while (true) yield '{"urn":"a"}\n';
    }
    const { value } = await jsonRecords('a', endless(), { warn() {} }).next();
    expect(value).toEqual({ place: 'a:1', value: a });
  });
});
