import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/sql/index.ts';
import { check } from '../support/property.ts';
import { answerOf, resolve } from './answers.ts';

const times = (count, text, separator) => Array(count).fill(text).join(separator);
const nest = (depth, before, core, after) => before.repeat(depth) + core + after.repeat(depth);

describe('SQL that macros write, past what the parser takes at once', () => {
  test.each([
    ['a sum', `select a + ${times(1500, 'b', ' + ')} - c as x from t`, 't.a>x t.b>x t.c>x'],
    [
      'a key',
      `select md5(a || ${times(400, "coalesce(cast(b as text), '')", " || '-' || ")} || c) as x from t`,
      't.a>x t.b>x t.c>x',
    ],
    [
      'a filter',
      `select a from t where ${times(600, 'b between 1 and 2', ' or ')} or c = 1`,
      't.a>a t.b>ROWS t.c>ROWS',
    ],
    [
      'a wide CASE',
      `select case ${times(1000, 'when a = 1 then b', ' ')} else c end as x from t`,
      't.a>x t.b>x t.c>x',
    ],
    [
      'nested CASEs',
      `select ${nest(80, 'case when a then b else ', 'c', ' end')} as x from t`,
      't.a>x t.b>x t.c>x',
    ],
    ['nested calls', `select ${nest(150, 'replace(', 'a', ", 'é', b)")} as x from t`, 't.a>x t.b>x'],
    ['nested brackets', `select ${nest(150, '(', 'a', ' + b)')} as x from t`, 't.a>x t.b>x'],
    [
      'nested subqueries',
      nest(60, 'select a from (', 'select b as a from t where c', ') q'),
      't.b>a t.c>ROWS',
    ],
    [
      'a UNION ALL',
      `with q as (select e from u) select a from t union all ${times(350, 'select b from t union all select e from q', ' union all ')} except select c from t`,
      't.a>a t.b>a u.e>a t.a>ROWS t.b>ROWS t.c>ROWS u.e>ROWS',
    ],
    [
      'CTEs that each read the last twice',
      `with q0 as (select a, b from t), ${Array.from({ length: 200 }, (_, n) => `q${n + 1} as (select x.a + y.a as a, x.b from q${n} x, q${n} y)`)} select a from q200`,
      't.a>a t.b',
    ],
  ])('%s resolves', (_, sql, answer) => {
    expect(answerOf(resolve(sql))).toEqual(answer.split(' ').sort());
  });
});

describe('SQL that cannot be followed', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `q${n + 1} as (select * from q${n} x, q${n} y)`);

  test.each([
    ['is broken', 'select a from t where', /^Parse error at line 1/],
    ['is not compiled', "select a from {{ ref('t') }}", /./],
    ['is empty', '-- nothing', /empty|not a query/],
    ['has two statements', 'select 1; select 2', /more than one statement/],
    ['is no query', 'drop table t', /not a query/],
    ['changes data', 'with q as (delete from t returning *) select * from q', /DELETE in place of a query/],
    ['names what no table has', 'select b from (select a from t) q', /has the column b/],
    ['is too large', `select '${'x'.repeat(2 ** 20)}'`, /too large/],
    ['is too deep', `select ${'not '.repeat(5000)} a from t`, /nested too deeply/],
    ['never closes its brackets', `select ${'f('.repeat(5000)}`, /./],
    [
      'doubles its columns',
      `with q0 as (select * from t), ${doubling} select * from q40`,
      /too many columns/,
    ],
  ])('gives a reason if it %s, and the next query resolves', (_, sql, reason) => {
    expect(resolve(sql)).toEqual({ ok: false, reason: expect.stringMatching(reason) });
    expect(answerOf(resolve('select a from t'))).toEqual(['t.a>a']);
  });

  test('a query with any part cut out gives an answer or a reason of its own', () => {
    const words =
      `with q as ( select * from t join u using ( id ) ) select q . a , sum ( b ) over ( order by c ) as x , 'é' from q , unnest ( d ) z
      where e in ( select 1 ) group by 1 union all select * from nested order by 2 limit 1`.split(/\s+/);
    const cuts = fc.tuple(fc.nat(words.length), fc.nat(6), fc.constantFrom(...DIALECTS));
    check(
      fc.property(cuts, ([at, count, dialect]) => {
        const result: any = resolve(words.toSpliced(at, count).join(' '), dialect);
        expect(result.reason ?? '').not.toMatch(/TypeError/);
      }),
    );
  });
});
