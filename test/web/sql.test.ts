import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffLines, foldLines } from '../../src/web/sql/lines.ts';
import { highlight, linesOf, namesOneOf } from '../../src/web/sql/tokens.ts';
import { check } from '../support/property.ts';

const PIECES = [
  'select',
  'a',
  '1',
  ' ',
  '\n',
  '\r\n',
  "'",
  '"',
  '`',
  '\\',
  '--',
  '/*',
  '*/',
  '{{',
  '}}',
  '{#',
  '(',
  '😀',
];
const sql = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40 });
const textOf = (tokens) => tokens.map(({ text }) => text).join('');
const ofKind = (text, wanted) =>
  highlight(text)
    .flat()
    .flatMap(({ kind, text }) => (kind === wanted ? text : []));

it('highlights any text without losing a character', () => {
  check(fc.property(sql, (text) => void expect(highlight(text).map(textOf)).toEqual(linesOf(text))));
});

it.each([
  ["select 'from' -- it's where\nfrom t", ['select', 'from']],
  ["{# don't #} select {{ var('end') }} as x", ['select', 'as']],
  ["select 'it\\'s' from t", ['select', 'from']],
  ["like 'a' escape '\\' or b", ['like', 'or']],
  ['select t.order, "from", from_date, 1st from #temp where a', ['select', 'from', 'where']],
])('finds the keywords of %j', (text, keywords) => {
  expect(ofKind(text, 'keyword')).toEqual(keywords);
});

it('survives what is opened very often and never closed', () => {
  for (const opener of ['{{', '/* ', '{#', '1', "\\'"]) {
    const text = opener.repeat(150_000);
    expect(highlight(text).map(textOf)).toEqual([text]);
  }
});

it('marks a column in any quotes or in a macro, and not in a comment or a longer name', () => {
  const text = 'select ID, t."id", `id`, user_id, \'id\', {{ hash(["id"]) }} -- id';
  expect(
    highlight(text)
      .flat()
      .filter(namesOneOf(['Id']))
      .map(({ text }) => text),
  ).toEqual(['ID', '"id"', '`id`', '{{ hash(["id"]) }}']);
});

it('marks a column whose name is a keyword', () => {
  expect(
    highlight('select rows, "Order Date" from t')
      .flat()
      .filter(namesOneOf(['rows', 'order date']))
      .map(({ text }) => text),
  ).toEqual(['rows', '"Order Date"']);
});

it('gives both texts back from a diff, and folds no changed line', () => {
  check(
    fc.property(sql, sql, (from, to) => {
      const runs = foldLines(diffLines(from, to));
      const without = (other) =>
        runs
          .flatMap(({ lines }) => lines)
          .filter(({ look }) => look !== other)
          .map(({ tokens }) => textOf(tokens));
      expect([without('added'), without('removed')]).toEqual(
        [from, to].map((text) => (text ? linesOf(text) : [])),
      );
      expect(runs.filter(({ isFolded, lines }) => isFolded && lines.some(({ look }) => look))).toEqual([]);
    }),
  );
});
