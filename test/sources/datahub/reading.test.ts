import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flattenColumns } from '../../../src/model/columns.ts';
import { columnsOf } from '../../../src/sources/datahub/columns/schema.ts';
import { Entity } from '../../../src/sources/datahub/entity/entity.ts';
import { Spool } from '../../../src/sources/datahub/file/spool.ts';
import { streamValues } from '../../../src/sources/datahub/file/values.ts';
import { Namer } from '../../../src/sources/datahub/naming.ts';
import { folderWith } from '../../support/folders.ts';
import { check } from '../../support/property.ts';
import { dataset, field, schema } from './records.ts';

const namer = new Namer(
  new Map([
    ['snowflake', 'snowflake://main'],
    ['snowflake.eu', 'snowflake://europe'],
    ['postgres', 'postgres://db:5432'],
    ['kafka', 'kafka://broker:9092'],
    ['s3', 's3://'],
  ]),
);

test.each([
  ['snowflake', 'shop.public.orders', 'snowflake://main/SHOP.PUBLIC.ORDERS', 'table'],
  ['snowflake', 'EU.shop.public.orders', 'snowflake://europe/SHOP.PUBLIC.ORDERS', 'table'],
  ['snowflake', 'eu.shop.public.v1.2', 'snowflake://europe/SHOP.PUBLIC."V1.2"', 'table'],
  [
    'postgres',
    'main.shop.public.Sales %28old%29 5%',
    'postgres://db:5432/shop.public.Sales (old) 5%',
    'table',
  ],
  ['bigquery', 'acme.shop.orders', 'bigquery/acme.shop.orders', 'table'],
  ['bigquery', 'example.com:acme.shop.orders', 'bigquery/example.com:acme.shop.orders', 'table'],
  ['kafka', 'shop.orders.v1', 'kafka://broker:9092/shop.orders.v1', 'topic'],
  ['s3', 'lake.example/raw/orders', 's3://lake.example/raw/orders', 'table'],
  ['kinesis', 'clicks', dataset('kinesis', 'clicks'), 'topic'],
])('on %s, %s is %s', (platform, name, urn, type) => {
  expect(namer.name(dataset(platform, name)).asset).toMatchObject({ urn, type });
});

const V2 = '[version=2.0]';
const record = { nativeDataType: 'OBJECT', type: { type: { 'com.linkedin.schema.RecordType': {} } } };

test.each([
  [
    'nested paths, in any order',
    {
      [`${V2}.[type=a.B].[type=array].[type=Line].lines.[type=long].sku`]: 'sku',
      [`${V2}.[type=a.B].[type=array].[type=Line].lines`]: 'lines',
    },
    ['lines array<Line>', 'lines.sku long'],
  ],
  [
    'a union',
    {
      [`${V2}.[type=union].u`]: 'union',
      [`${V2}.[type=union].[type=A].u`]: 'A',
      [`${V2}.[type=union].[type=A].u.[type=int].n`]: 'int',
    },
    ['u union', 'u.n int'],
  ],
  [
    "a message's key",
    {
      [`${V2}.[key=True].[type=K].[type=long].id`]: 'id',
      [`${V2}.[key=True].[type=K].[type=int].shard`]: 'shard',
      [`${V2}.[type=V].[type=string].id`]: 'id',
    },
    ['id (key) long', 'shard int', 'id string'],
  ],
  [
    'bare values',
    { [`${V2}.[key=True].[type=string]`]: 'string', [`${V2}.[type=bytes]`]: '' },
    ['key string', 'value bytes'],
  ],
  [
    'dotted paths',
    { 'a.b': 'int', a: record, 'No. of days': 'int' },
    ['a OBJECT', 'a.b int', 'No. of days int'],
  ],
  [
    'types as Python prints them',
    {
      a: 'DECIMAL(precision=38, scale=0)',
      b: "CHAR(charset='ascii', collation='ascii_bin', length=8)",
      c: 'INTEGER(unsigned=True)',
      d: 'TIMESTAMP(timezone=True)',
      e: 'NVARCHAR(max) COLLATE Latin1_General_CI_AS',
      f: 'NullType()',
    },
    [
      'a DECIMAL(38, 0)',
      'b CHAR(8)',
      'c INTEGER UNSIGNED',
      'd TIMESTAMP WITH TIME ZONE',
      'e NVARCHAR(max)',
      'f undefined',
    ],
  ],
])('a schema with %s', (_, fields, expected) => {
  const urn = dataset('pulsar', 't');
  const columns = columnsOf(schema(urn, fields).aspect.json, namer.name(urn));
  expect([...flattenColumns({ columns })].map(([path, { data_type }]) => `${path} ${data_type}`)).toEqual(
    expected,
  );
});

const [ada, source] = ['urn:li:corpuser:ada', dataset('s3', 'b/k')];
const [from, to] = [field(source, 'a'), field(dataset('hive', 't'), 'b')];
const step = (text) => text.replaceAll('/', '~1');

test.each([
  [
    'ownership',
    'owners',
    {
      owners: [
        { owner: ada, type: 'A' },
        { owner: ada, type: 'B' },
      ],
    },
    `/owners/${ada}/A`,
    1,
  ],
  [
    'ownership',
    'owners',
    {
      owners: [
        { owner: ada, type: 'A' },
        { owner: ada, type: 'B' },
      ],
    },
    `/owners/${ada}`,
    0,
  ],
  [
    'globalTags',
    'tags',
    { tags: [{ tag: 'urn:li:tag:a' }, { tag: 'urn:li:tag:b' }] },
    '/tags//urn:li:tag:a',
    1,
  ],
  [
    'datasetProperties',
    'customProperties',
    { customProperties: { a: '1', b: 'a' } },
    '/customProperties/a',
    1,
  ],
  ['datasetProperties', 'description', { description: 'x' }, '/description', 0],
  ['upstreamLineage', 'upstreams', { upstreams: [{ dataset: source }] }, `/upstreams/${step(source)}`, 0],
  [
    'upstreamLineage',
    'fineGrainedLineages',
    { fineGrainedLineages: [{ upstreams: [from, to], downstreams: [to] }] },
    `/fineGrainedLineages/NONE/${to}/NONE/${step(from)}`,
    1,
  ],
])('a patch removes from %s.%s only what it addresses (case %#)', (aspect, name, value, path, left) => {
  const proposal = { urn: '', aspect, file: 1 };
  const entity = new Entity({}, [
    { ...proposal, change: 'UPSERT', value },
    { ...proposal, change: 'PATCH', value: [{ op: 'remove', path, value: {} }] },
  ]);
  expect(entity.rows(aspect, name)).toHaveLength(left);
});

test('a spool gives each key its items in order, however little fits in memory', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '\t', '\n', '"', '😀'), maxLength: 3 });
  const items = fc.array(fc.tuple(text, text), { maxLength: 60 });
  check(
    fc.property(items, fc.nat(200), (added, limit) => {
      const spool = new Spool(limit);
      for (const item of added) spool.add(item[0], item);
      const groups = [...spool.groups()];
      expect([...spool.groups()]).toEqual(groups);
      spool.close();
      expect(groups.flat()).toHaveLength(added.length);
      for (const group of groups) expect(group).toEqual(added.filter(([key]) => key === group[0][0]));
    }),
  );
});

test('records are found wherever the chunks of a file end, with their lines', async () => {
  const values = Array.from({ length: 300 }, (_, n) => ({
    n,
    text: '\\"}],{é'.repeat(n % 100 === 7 ? 30_000 : n),
  }));
  const lines = values.map((value) => JSON.stringify(value));
  for (const text of [`[${lines.join(',\r\n')}]`, `\ufeff${lines.join('\n')}\n`]) {
    const file = join(folderWith({ 'f.json': text }), 'f.json');
    const found = [];
    for await (const one of streamValues(file, { warn() {} })) found.push(one);
    expect(found).toEqual(values.map((value) => ({ place: `${file}:${value.n + 1}`, value })));
  }
});
