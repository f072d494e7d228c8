import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseQuery } from '../../src/ingest/delete-query/parse.ts';
import { ApiError } from '../../src/platform/errors.ts';
import { parseQueryString } from '../../src/platform/http/request/query-string.ts';
import { jsonPieces } from '../../src/platform/json/pieces.ts';
import { parseForeignJson, parseJson, stringifyJson } from '../../src/platform/json/text.ts';
import { parseTimestamp } from '../../src/platform/time.ts';
import { findHeader } from '../../src/sources/files/csv/header.ts';
import { endOfValue, spansFrom } from '../../src/sources/files/json/spans.ts';
import { parseOrExplain } from '../../src/sources/files/json/syntax.ts';
import { useReader } from '../sources/files/support.ts';
import { check } from '../support/property.ts';

/** Generous, since it only has to end work that is quadratic or worse on a long input. It stops a regex too. */
const limited = (work) => runInNewContext('work()', { work }, { timeout: 20_000 });

const JSON_PIECES = [
  ...'{}[]",:\\ \n-.e0é',
  '"a"',
  '"urn"',
  '\\u0000',
  '\\ud83d',
  '\\"',
  '1e400',
  '9007199254740993',
  'null',
  '😀',
];
const CSV_PIECES = [
  ...',;\t|"\'\n\r #=@.',
  'urn',
  'type',
  'service',
  'name',
  'owners',
  'column',
  'label.',
  'data.',
  'table',
  'sep=',
  '\ufeff',
  '```',
  '{',
  '[',
  '- ',
  ': ',
];
const QUERY_PIECES = [
  ...'()[]"\'!,.-\\ 1',
  '&&',
  '||',
  '==',
  '<=',
  ' in ',
  ' not ',
  'type',
  'urn',
  'data',
  'now()',
  'duration(',
  '"1h"',
  '?',
];

const VALID_JSON =
  '[{"urn": "a", "type": "table", "service": "s", "data": {"n": 9007199254740993, "t": "\\"\\u00e9"}}]';
const VALID_CSV = 'urn,type,service,name,owners,label.team\na,table,s,"A, b",a@example.com,x\nb,job,s,B,,\n';
const VALID_QUERY =
  'refreshed_at <= "2026-01-01 00:00:00" && type == "table" && service in ["a", "b"] && !(data.x == 1)';

/** Runs of the pieces, and a valid text with some spliced in. */
function textsOf(pieces, valid) {
  const run = (maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(''));
  const edits = fc.array(fc.tuple(fc.nat(valid.length), fc.nat(4), run(3)), { minLength: 1, maxLength: 3 });
  const splice = (text, [at, removed, added]) => text.slice(0, at) + added + text.slice(at + removed);
  return fc.oneof(
    run(30),
    edits.map((all) => all.reduce(splice, valid)),
  );
}

/** One or two pieces over and over, inside the valid text: what makes a parser backtrack or recurse. */
function floodsOf(pieces, valid, length) {
  const unit = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 2 })
    .map((all) => all.join(''));
  return fc
    .tuple(fc.nat(valid.length), unit)
    .map(([at, text]) => valid.slice(0, at) + text.repeat(length / text.length) + valid.slice(at));
}

function expectSound(parse, pieces, valid, floodLength = 100_000) {
  check(
    fc.property(textsOf(pieces, valid), (text) => void parse(text)),
    1500,
  );
  check(
    fc.property(fc.noShrink(floodsOf(pieces, valid, floodLength)), (text) => void limited(() => parse(text))),
    40,
  );
}

describe('JSON', () => {
  test('text gives a value that can be stored and read back, or says where it is wrong', () => {
    const parse = (text) => {
      const parsed: any = parseOrExplain(text);
      if ('problem' in parsed)
        return expect(parsed.offset >= 0 && parsed.offset <= text.length && parsed.problem.length < 300).toBe(
          true,
        );
      const stored = stringifyJson(parsed.value);
      expect(stringifyJson(parseJson(stored))).toBe(stored);
      expect(parseForeignJson(stored, 500).repaired).toBe(false);
    };
    expectSound(parse, JSON_PIECES, VALID_JSON);
  });

  test('spans of any text move forward and stay inside it', () => {
    const parse = (text) => {
      let reached = 0;
      for (const { start, end } of spansFrom(text, 0)) {
        if (start < reached || end <= start || end > text.length)
          throw new Error(`the span ${start} to ${end}`);
        reached = end;
      }
    };
    expectSound(parse, JSON_PIECES, VALID_JSON);
  });

  test("spans of a valid list are its items, and pieces of a value are the value's text", () => {
    check(
      fc.property(fc.array(fc.jsonValue()), fc.nat(2), (items, indent) => {
        const text = JSON.stringify(items, null, indent);
        const spans = [...spansFrom(text, 1)].map(({ start, end }) => JSON.parse(text.slice(start, end)));
        expect([spans, endOfValue(text, 0)]).toEqual([JSON.parse(text), text.length]);
        const reply = { data: items, first: items[0], none: undefined, big: 2n ** 60n, at: new Date(0) };
        expect([...jsonPieces(reply)].join('')).toBe(stringifyJson(reply));
      }),
    );
  });
});

describe('files', () => {
  const read = useReader();

  test('a header is found within the text, or not at all', () => {
    expectSound(
      (text) => expect(findHeader(text)?.line ?? 1).toBeGreaterThan(0),
      CSV_PIECES,
      VALID_CSV,
      50_000,
    );
  });

  test.each([
    ['a.csv', CSV_PIECES, VALID_CSV],
    ['a.json', JSON_PIECES, VALID_JSON],
    ['unnamed', [...CSV_PIECES, ...JSON_PIECES], VALID_CSV],
  ])('any %s gives records, errors or a warning', async (name, pieces, valid) => {
    const expectSaid = async (text) => {
      const { items, errors, warnings } = await read(name, text);
      expect(items.length + errors.length + warnings.length).toBeGreaterThan(0);
      expect(errors.filter((error) => !error.startsWith(name) || error.length > 2000)).toEqual([]);
    };
    await check(fc.asyncProperty(textsOf(pieces, valid), expectSaid), 200);
    await check(fc.asyncProperty(fc.noShrink(floodsOf(pieces, valid, 5000)), expectSaid), 10);
  });
});

test('a delete-by-query expression gives a query or a 400', () => {
  const parse = (text) => {
    try {
      parseQuery(text, new Date(0));
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 400 && error.message.length < 1000)) throw error;
    }
  };
  expectSound(parse, QUERY_PIECES, VALID_QUERY, 20_000);
});

test('a query string and a time give a value or nothing', () => {
  expectSound(parseQueryString, [...'&=[]%+a', '%ff', '%00', '__proto__', 'a[b]='], 'data[a.b]=x,y&size=1');
  const parse = (text) => expect(Date.parse(parseTimestamp(text) ?? '2026-01-01')).not.toBeNaN();
  expectSound(parse, [...'0139-:T .Z+'], '2026-02-28T23:59:59.123456+05:30');
});
