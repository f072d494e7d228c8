import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { yamlRecords } from '../../../src/sources/files/yaml/read.ts';
import { check } from '../../support/property.ts';
import { useReader } from './support.ts';

const readFile = useReader();
const read = (...lines) => readFile('a.yaml', lines.join('\n'));

it('reads documents, lists and wrapped lists, with the line of each record', async () => {
  const { urns, places } = await read(
    'urn: a',
    '---',
    '---',
    '- urn: b',
    '- urn: c',
    '---',
    'assets:',
    '  - urn: d',
  );
  expect(urns).toEqual(['a', 'b', 'c', 'd']);
  expect(places).toEqual(['a.yaml:1', 'a.yaml:4', 'a.yaml:5', 'a.yaml:8']);
});

it('keeps unquoted scalars as they were written where the API takes text', async () => {
  const { bodies } = await read(
    'urn: 007',
    'name: 1e3',
    'if_version: 0.10',
    'update_only: yes',
    'labels: {pii: true, since: 2024-01-01, data: 1.50, pin: no, 2024: x}',
    'data: {columns: [{name: 2024, is_nullable: no, length: 10}], ratio: 1.50, on: true, zip: 01234}',
  );
  expect(bodies).toEqual([
    {
      if_version: '0.10',
      update_only: true,
      asset: {
        urn: '007',
        name: '1e3',
        labels: { pii: 'true', since: '2024-01-01', data: '1.50', pin: 'no', 2024: 'x' },
        data: {
          columns: [{ name: '2024', is_nullable: false, length: 10 }],
          ratio: 1.5,
          on: true,
          zip: '01234',
        },
      },
    },
  ]);
});

it('keeps big integers and a key named __proto__', async () => {
  const [{ data }] = (await read('urn: a', 'data: {__proto__: 9007199254740993}')).assets;
  expect(Object.entries(data)).toEqual([['__proto__', 9007199254740993n]]);
});

it('lets a thousand assets merge one anchor', async () => {
  const items = Array.from({ length: 1000 }, (_, index) => `  - {urn: t${index}, <<: *shared}`);
  const { assets, warnings } = await read('defaults: &shared {urn: x, service: pg}', 'assets:', ...items);
  expect(assets.at(-1)).toEqual({ urn: 't999', service: 'pg' });
  expect(warnings).toEqual([]);
});

it('stops an alias bomb', async () => {
  const levels = Array.from({ length: 30 }, (_, n) => `  l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`);
  const { items, errors } = await read('urn: a', 'data:', '  l0: &l0 lol', ...levels);
  expect(items).toEqual([]);
  expect(errors).toEqual([expect.stringMatching(/aliases repeat too much/)]);
});

it.each([
  ['data: &self {again: *self}', /^a.yaml:4: data.again.*alias of itself/],
  ['data: {size: .inf}', /^a.yaml:4: data.size: JSON has no number .inf/],
  ['urn: again', /^a.yaml:4: the key "urn" is given twice/],
  ['name: *bold*', /^a.yaml:4: name: no anchor/],
  ['name: {{ placeholder }}', /^a.yaml:4: name: a key must be text/],
  ['description: Note: this', /^a.yaml:4: is not valid YAML.*quote any text/],
  ['data:\n\trows: 1', /^a.yaml:5: .*indent with spaces/],
])('fails only the document with %j', async (line, error) => {
  const { urns, errors } = await read('urn: a', '---', 'urn: b', line, '---', 'urn: c');
  expect(urns).toEqual(['a', 'c']);
  expect(errors).toEqual([expect.stringMatching(error)]);
});

it.each([2000, 50_000])('refuses nesting %i deep without a crash', async (depth) => {
  const { items, errors } = await read('urn: a', `data: ${'['.repeat(depth)}${']'.repeat(depth)}`);
  expect(items).toEqual([]);
  expect(errors).toEqual([expect.stringMatching(/nested too deeply/)]);
});

it('reads back any data that was written as YAML', () => {
  const leaf = fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.constant(null));
  const data = fc.dictionary(fc.stringMatching(/^\w{1,6}$/), fc.oneof(leaf, fc.array(leaf)), {
    noNullPrototype: true,
  });
  check(
    fc.property(data, (value) => {
      const record = { urn: 'a', data: value };
      expect([...yamlRecords('a', stringify(record), { warn() {} })]).toEqual([
        { place: 'a:1', value: record },
      ]);
    }),
  );
});
