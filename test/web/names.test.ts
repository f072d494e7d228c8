import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mayReplace, replacedColumns } from '../../src/web/asset/renames/likeness.ts';
import { listColumns } from '../../src/web/lib/columns.ts';
import { splitName } from '../../src/web/lib/names.ts';
import { wrapName } from '../../src/web/lineage/layout/wrap-name.ts';
import { withColumns } from '../support/assets.ts';
import { check } from '../support/property.ts';

it.each([
  ['table', 'shop.public.orders', ['shop', 'public', 'orders']],
  ['table', 'shop."my.schema"."Order Lines"', ['shop', 'my.schema', 'Order Lines']],
  ['table', '/lake/clicks/part.parquet', ['lake', 'clicks', 'part.parquet']],
  ['table', 'events.csv', ['events.csv']],
  ['table', 'Sales 2024 v1.2', ['Sales 2024 v1.2']],
  ['table', 'a..b.', ['a..b.']],
  ['topic', 'orders.created.v1', ['orders.created.v1']],
  ['job', 'nightly.load_orders', ['nightly', 'load_orders']],
])('splits the %s %s', (type, name, parts) => {
  const { path, own } = splitName({ type, name });
  expect([...path, own]).toEqual(parts);
});

const fits = (text) => [...text].length <= 12;

it('wraps a name between its words', () => {
  expect(wrapName('int_stripe__account_daily', fits)).toEqual(['int_stripe__', 'account_', 'daily']);
});

it('wraps any name into lines that fit, and keeps both its ends', () => {
  const name = fc.string({
    unit: fc.constantFrom('a', 'B', '_', '.', '😀'),
    minLength: 1,
    maxLength: 90,
    size: 'max',
  });
  check(
    fc.property(name, (text) => {
      const lines = wrapName(text, fits);
      expect(lines.length <= 4 && lines.every(fits)).toBe(true);
      const [start, end] = lines.join('').split('…');
      expect(end === undefined ? text === start : text.startsWith(start) && text.endsWith(end)).toBe(true);
    }),
  );
});

it.each([
  ['arrived as the old one went', '2026-03-01', true],
  ['stood beside it from the start', '2026-02-10', false],
  ['arrived months later', '2026-06-01', false],
])('takes a table of the same columns that %s for a rename, or not', (_, created_at, isLikely) => {
  const old = { urn: 'old', ...withColumns('a', 'b'), created_at: '2026-02-09', updated_at: '2026-03-01' };
  expect(mayReplace({ ...old, urn: 'new', created_at }, old)).toBe(isLikely);
});

it.each([
  ['id mail at', 'id email at', ['mail>email']],
  ['mail at coupon', 'email at', ['mail>email']],
  ['id mail', 'id email phone', []],
  ['id mail at', 'id at email', []],
  ['id mail:text', 'id email:int', []],
  ['id MAIL', 'id mail', []],
])('finds the columns that were replaced from "%s" to "%s"', (before, after, renames) => {
  const [old, current] = [before, after].map((text) =>
    listColumns({
      columns: text
        .split(' ')
        .map((one) => one.split(':'))
        .map(([name, data_type]) => ({ name, data_type })),
    }),
  );
  expect(replacedColumns(old, current).map(({ from, to }) => `${from.name}>${to.name}`)).toEqual(renames);
});
