import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergePatch } from '../../src/ingest/rules/merge.ts';
import { findBreakingChanges } from '../../src/model/changelog/breaking.ts';
import { NO_CONTENT } from '../../src/model/content.ts';
import { patches } from '../support/arbitraries.ts';
import { withColumns } from '../support/assets.ts';
import { check } from '../support/property.ts';

function breaks(before, after) {
  const [old, current] = [before, after].map((columns) => ({ ...NO_CONTENT, ...withColumns(...columns) }));
  return findBreakingChanges(old, current).map(({ kind, column }) => `${kind} ${column}`);
}

const retype = (from, to) => breaks([{ name: 'c', data_type: from }], [{ name: 'c', data_type: to }]);

test.each([
  ['INT4', 'integer'],
  ['int(11)', 'int'],
  ['character varying(40)', 'VARCHAR (40)'],
  ['timestamp(3) with time zone', 'timestamptz(3)'],
  ['_int4', 'ARRAY<INT>'],
  ['map<string, long>', 'MAP<TEXT,BIGINT>'],
  ['int', 'bigint'],
  ['smallint', 'numeric(5)'],
  ['real', 'double precision'],
  ['varchar(10)', 'varchar(20)'],
  ['varchar(10)', 'text'],
  ['decimal(10,2)', 'decimal(12,4)'],
  ['int[]', 'bigint[]'],
  ['', 'text'],
])('%s to %s breaks nothing', (from, to) => expect(retype(from, to)).toEqual([]));

test.each([
  ['bigint', 'int'],
  ['bigint', 'double'],
  ['int', 'text'],
  ['int', 'numeric(5)'],
  ['varchar(20)', 'varchar(10)'],
  ['text', 'varchar(10)'],
  ['decimal(10,2)', 'decimal(10,4)'],
  ['timestamp', 'timestamptz'],
  ['int', 'int[]'],
  ['constructor', 'toString'],
])('%s to %s is a change of type', (from, to) => expect(retype(from, to)).toEqual(['type_changed c']));

test('the type may be under data_type or type', () => {
  expect(breaks([{ name: 'c', type: 'int' }], [{ name: 'c', data_type: 'date' }])).toEqual([
    'type_changed c',
  ]);
});

test('nullability breaks in both directions, and only when both sides state it', () => {
  const column = (is_nullable) => [{ name: 'c', is_nullable }];
  expect(breaks(column(true), column(false))).toEqual(['nullability_changed c']);
  expect(breaks(column('NO'), column(true))).toEqual(['nullability_changed c']);
  expect(breaks(column(undefined), column(false))).toEqual([]);
});

test('a nested column has a dotted name, and goes unmentioned when its parent is removed', () => {
  const address = (...names) => ({ name: 'address', columns: names.map((name) => ({ name })) });
  expect(breaks([address('zip', 'city')], [address('city')])).toEqual(['column_removed address.zip']);
  expect(breaks([address('zip'), 'address2'], [])).toEqual([
    'column_removed address',
    'column_removed address2',
  ]);
});

test('adding and reordering columns breaks nothing', () => {
  expect(breaks(['a', 'b'], ['c', 'b', 'a'])).toEqual([]);
});

test('nothing breaks between a version and its copy', () => {
  check(
    fc.property(patches, (patch) => {
      const content = mergePatch(NO_CONTENT, patch, false);
      expect(findBreakingChanges(content, structuredClone(content))).toEqual([]);
    }),
  );
});
