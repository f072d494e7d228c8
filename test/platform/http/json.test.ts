import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseForeignJson, parseJson, stringifyJson } from '../../../src/platform/json/text.ts';
import { compareTimestamps, nextTimestamp, parseTimestamp } from '../../../src/platform/time.ts';
import { check } from '../../support/property.ts';

test('integers beyond 2^53 survive among any other JSON', () => {
  const big = fc.bigInt({ min: 2n ** 53n, max: 10n ** 40n }).chain((n) => fc.constantFrom(n, -n));
  const text = fc.oneof(fc.string(), fc.constantFrom('9007199254740993', '\\', '":9007199254740993'));
  check(
    fc.property(fc.oneof(big, fc.array(fc.oneof(big, text, fc.integer()))), (value) => {
      expect(parseJson(stringifyJson(value))).toEqual(value);
      expect(parseForeignJson(stringifyJson(value), 64).value).toEqual(value);
    }),
  );
});

test('only NUL and lone surrogates are replaced', () => {
  const unit = fc.constantFrom('\0', '\\', 'u0000', '\ud83d', '\ude00', 'a');
  check(
    fc.property(fc.string({ unit }), (text) => {
      const expected = text.toWellFormed().replaceAll('\0', '\ufffd');
      expect(parseForeignJson(JSON.stringify(text), 64)).toEqual({
        value: expected,
        repaired: expected !== text,
      });
    }),
  );
});

test.each([
  ['2026-01-31T10:00:00+01:00', '2026-01-31T09:00:00.000Z'],
  ['2026-01-31 09:00:00.123456789', '2026-01-31T09:00:00.123456Z'],
  ['2026-01-31', '2026-01-31T00:00:00.000Z'],
  ['2026-02-30T00:00:00Z', undefined],
  ['2026-01-31T25:00:00Z', undefined],
  ['0000-01-01', undefined],
])('the time %s is read as %s', (text, expected) => expect(parseTimestamp(text)).toBe(expected));

test("an asset's times rise even if the clock goes back", () => {
  const times = fc.array(fc.nat(3).map((ms) => new Date(ms).toISOString()));
  check(
    fc.property(times, (clock) => {
      let previous = '1970-01-01T00:00:00.000998Z';
      for (const now of clock) {
        const next = nextTimestamp(previous, now);
        expect(compareTimestamps(next, previous)).toBeGreaterThan(0);
        previous = next;
      }
    }),
  );
});
