import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuery } from '../../../src/ingest/delete-query/parse.ts';
import { ApiError, orRefusal } from '../../../src/platform/errors.ts';
import { check } from '../../support/property.ts';
import { useServer } from '../../support/server.ts';

const api = useServer();

/** Each condition is its text and what it means. No condition names the type job, the service z or the future. */
const atoms = [
  { text: 'type == "table"', holds: (asset) => asset.type === 'table' },
  { text: 'type in ["table", "topic"]', holds: (asset) => asset.type !== 'job' },
  { text: 'type != "topic"', holds: (asset) => asset.type !== 'topic' },
  { text: '"x" == service', holds: (asset) => asset.service === 'x' },
  { text: 'service in ["x", "y"]', holds: (asset) => asset.service !== 'z' },
  { text: 'service not in ["y"]', holds: (asset) => asset.service !== 'y' },
  { text: 'refreshed_at < "2999-01-01"', holds: (asset) => asset.name !== 'future' },
  { text: 'name == "a"', holds: (asset) => asset.name === 'a' },
];

const all = (parts) => ({
  text: parts.map(({ text }) => `(${text})`).join(' && '),
  holds: (asset) => parts.every(({ holds }) => holds(asset)),
});
// Without brackets, so that the precedence of && over || is put to the test.
const any = (parts) => ({
  text: parts.map(({ text }) => text).join(' || '),
  holds: (asset) => parts.some(({ holds }) => holds(asset)),
});
const not = ({ text, holds }) => ({ text: `!(${text})`, holds: (asset) => !holds(asset) });

const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...atoms),
    fc.array(tie('condition'), { minLength: 3, maxLength: 6 }).map(all),
    fc.array(tie('condition'), { minLength: 2, maxLength: 2 }).map(any),
    tie('condition').map(not),
  ),
}));

test('an accepted query counts what its logic says, and never reaches past the three limits', async () => {
  const assets = ['table', 'topic', 'job'].flatMap((type) =>
    ['x', 'y', 'z'].flatMap((service) =>
      ['a', 'b', 'future'].map((name) => ({ urn: name, name, type, service })),
    ),
  );
  await api.ok('POST', '/assets/batch', { items: assets });
  await api.sql("UPDATE assets SET refreshed_at = '3000-01-01' WHERE name = 'future'");
  const near = fc.tuple(fc.subarray([atoms[1], atoms[4], atoms[6]], { minLength: 2 }), condition);
  const query = fc
    .array(
      near.map(([limits, rest]) => all([...limits, rest])),
      { minLength: 1, maxLength: 2 },
    )
    .map(any);

  const seen = { accepted: 0, refused: 0 };
  await check(
    fc.asyncProperty(query, async ({ text, holds }) => {
      const reply = await api.post('/assets/delete-by-query', { query_expr: text, dry_run: true });
      seen[reply.status === 400 ? 'refused' : 'accepted']++;
      if (reply.status === 400) return;
      const matches = assets.filter(holds);
      expect(reply.body).toEqual({ affected_rows: matches.length });
      expect(
        matches.filter(({ type, service, name }) => type === 'job' || service === 'z' || name === 'future'),
      ).toEqual([]);
    }),
    200,
  );
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(30);
});

test('any jumble of tokens is refused with a 400, never a crash', () => {
  const tokens =
    'refreshed_at type data . [ ] ( ) , == < in not ! && || - + ? : "a" 1 nil this now() date( duration("1h")';
  const jumble = fc
    .array(fc.constantFrom(...tokens.split(' ')), { maxLength: 8 })
    .map((parts) => parts.join(' '));
  check(
    fc.property(jumble, (text) => {
      expect(orRefusal(() => parseQuery(text, new Date()))).toBeInstanceOf(ApiError);
    }),
    5000,
  );
});
