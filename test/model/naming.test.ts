import { expect, test } from 'vitest';
import { datasetNamed, foldName, tableNamed } from '../../src/model/names/naming.ts';

test.each([
  ['postgres://db:5432', 'shop.public.a', 'postgres://db:5432/shop.public.a', 'postgres', 'table'],
  [
    'postgresql://app:secret@DB/',
    '"shop"."public"."A"',
    'postgres://db:5432/shop.public.A',
    'postgres',
    'table',
  ],
  ['snowflake://Org-Acct', 'db.s.orders', 'snowflake://org-acct/DB.S.ORDERS', 'snowflake', 'table'],
  ['kafka://broker:9092', 'orders', 'kafka://broker:9092/orders', 'kafka', 'topic'],
  ['pubsub', 'topic:shop:orders', 'pubsub/topic:shop:orders', 'pubsub', 'topic'],
  ['bigquery', 'p.d.t', 'bigquery/p.d.t', 'bigquery', 'table'],
  ['abfss://raw@lake.example.com', 'a', 'abfss://raw@lake.example.com/a', 'abfss', 'table'],
])('%s and %s are %s', (namespace, name, urn, service, type) => {
  expect(datasetNamed(namespace, name)).toMatchObject({ urn, service, type });
});

test("Spark's quotes are no part of a Snowflake column's name", () => {
  expect(foldName('snowflake', '"start_date"')).toBe('START_DATE');
});

test('a dot in a schema or a table keeps the two apart, however the name arrives', () => {
  const { urn } = tableNamed('postgres://db', ['shop', 'a.b', 'c']);
  expect(urn).not.toBe(tableNamed('postgres://db', ['shop', 'a', 'b.c']).urn);
  expect(urn).toBe(datasetNamed('postgres://db', '"shop"."a.b".c').urn);
});
