import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contentOf } from '../../../src/model/content.ts';
import { withColumns } from '../../support/assets.ts';
import { check } from '../../support/property.ts';
import { sendAll } from '../support.ts';

/** An asset after requests, each `[origin, patch, partial_columns]`. */
function after(...requests): any {
  const effects = requests.map(([origin, patch, partialColumns = false]) => ({
    origin,
    patch,
    partialColumns,
  }));
  return contentOf(sendAll(effects).asset);
}

/** Requests written as `origin: column column`, with `?` in place of the colon for a partial list. */
function namesAfter(...requests) {
  const parsed = requests.map((text) => {
    const [origin, ...names] = text.split(/[:?]? /);
    return [origin, withColumns(...names), text.includes('?')];
  });
  return after(...parsed)
    .data.columns.map(({ name }) => name)
    .join(' ');
}

test.each([
  ['a first request neither removes nor reorders', ['x: a b c', 'y: c a'], 'a b c'],
  ['a first request puts a new column after its neighbour', ['x: a c', 'y: a b c'], 'a b c'],
  ['an origin reorders when its own order changes', ['x: a b', 'y: a b', 'y: b a', 'x: a b'], 'b a'],
  ["an origin removes its own columns and no other's", ['x: a b', 'y: a c', 'y: a'], 'a b'],
  ['a re-send does not bring back a dropped column', ['x: a b', 'y: a b', 'x: a', 'y: a b'], 'a'],
  ['nor does a re-send in another case', ['x: a b', 'y: a b', 'x: a', 'y: A B'], 'a'],
  ['names match in any case and keep their spelling', ['x: id', 'y: ID', 'y: Id'], 'id'],
  ['a column is dropped under any spelling', ['x: id b', 'y: ID B', 'y: ID'], 'id'],
  ['a list with both spellings means two columns', ['x: id', 'x: ID id'], 'ID id'],
  ['one of two such columns can be dropped', ['x: id ID', 'x: ID'], 'ID'],
  ['a partial list in another case removes nothing later', ['x: id b', 'x? ID', 'x: id b'], 'id b'],
])('%s', (_, requests, names) => {
  expect(namesAfter(...requests)).toBe(names);
});

test('without an origin, case matters', () => {
  expect(after(['', withColumns('id')], ['', withColumns('ID')]).data.columns).toEqual([{ name: 'ID' }]);
});

describe('descriptions', () => {
  const described = (origin, description) => [
    origin,
    { description, ...withColumns({ name: 'a', description }) },
  ];

  test.each([
    [
      "a re-send does not undo another's later one",
      [
        ['x', 'old'],
        ['y', 'new'],
        ['x', 'old'],
      ],
      'new',
    ],
    [
      'an origin that has none blanks nothing',
      [
        ['', 'typed'],
        ['x', ''],
      ],
      'typed',
    ],
    [
      'an origin clears its own',
      [
        ['x', 'old'],
        ['x', ''],
      ],
      '',
    ],
    [
      "clearing leaves another's",
      [
        ['x', 'old'],
        ['y', 'new'],
        ['x', ''],
      ],
      'new',
    ],
    [
      "clearing falls back to another's",
      [
        ['x', 'old'],
        ['y', 'new'],
        ['y', ''],
      ],
      'old',
    ],
  ])('%s', (_, requests, expected) => {
    const { description, data } = after(...requests.map(([origin, text]) => described(origin, text)));
    expect([description, data.columns[0].description]).toEqual([expected, expected]);
  });
});

test.each([
  ['integer', 'INT4', 'integer'],
  ['character varying(20)', 'varchar', 'character varying(20)'],
  ['varchar(20)', 'string', 'varchar(20)'],
  ['varchar', 'varchar(20)', 'varchar(20)'],
  ['integer', 'string', 'string'],
])('the type %s, which another origin calls %s, is %s', (stored, sent, expected) => {
  const typed = (data_type) => withColumns({ name: 'a', data_type });
  expect(after(['x', typed(stored)], ['y', typed(sent)]).data.columns[0].data_type).toBe(expected);
});

test("repeating each origin's last request, in any order, changes nothing", () => {
  const column = fc.record(
    {
      name: fc.constantFrom('a', 'A', 'b', 'B', 'c'),
      data_type: fc.constantFrom('int', 'INT4', 'varchar', 'varchar(9)', 'string'),
      description: fc.constantFrom('', 'one', 'two'),
    },
    { requiredKeys: ['name'] },
  );
  const patch = fc.record({
    description: fc.constantFrom('', 'one', 'two'),
    labels: fc.dictionary(fc.constantFrom('k', 'l'), fc.constantFrom('1', '2')),
    data: fc.record({ columns: fc.uniqueArray(column, { selector: ({ name }) => name }) }),
  });
  const request = fc.tuple(fc.constantFrom('x', 'y', 'z'), patch, fc.boolean());
  check(
    fc.property(fc.array(request, { minLength: 1 }), fc.array(fc.nat()), (requests, picks) => {
      const last = [...new Map(requests.map((one) => [one[0], one])).values()];
      const repeats = picks.map((pick) => last[pick % last.length]);
      expect(after(...requests, ...repeats)).toEqual(after(...requests));
    }),
    1000,
  );
});
