import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allows, mayRefuseMore, readValue } from '../../src/tags/data-types.ts';
import { mergeValues } from '../../src/tags/merge-values.ts';
import { check } from '../support/property.ts';
import { FIELDS } from './support.ts';

const fields = FIELDS.map((field, index) => ({ id: index + 1, options: [], required: false, ...field }));
const optional = (data_type) => ({ data_type, options: [], required: false });

test.each([
  ['double', '1e3', 1000],
  ['double', '-0', 0],
  ['double', 9007199254740993n, 9007199254740992],
  ['datetime', '2026-01-31t09:00:00.123456z', '2026-01-31T09:00:00.123456Z'],
  ['boolean', 'TRUE', true],
  ['boolean', 'False', false],
])('a %s field reads %s', (type, given, value) => {
  expect(readValue(optional(type), given)).toBe(value);
});

test.each([
  ['double', ['', ' 1', '0x10', 'NaN', 'Infinity', '1e999', true, [1]]],
  ['boolean', ['', 'yes', 0, 1]],
  ['datetime', ['2026-01-31', '2026-01-31T09:00:00', '2026-02-30T09:00:00Z', '2026-01-31T25:00:00Z', 1]],
  ['string', ['', 1, true, {}, 'x'.repeat(10_001), undefined]],
])('a %s field refuses what only looks like one', (type, values) => {
  expect(values.filter((value) => readValue(optional(type), value) !== undefined)).toEqual([]);
});

const anyValue = fc.oneof(
  fc.constantFrom(null, '', 'public', 'secret', 'true', false, '10.5', '2026-01-31T10:00:00+01:00'),
  fc.jsonValue({ maxDepth: 1 }),
);
const request = fc.array(
  fc.record({
    field_urn: fc.constantFrom('unknown', ...fields.map(({ urn }) => urn)),
    field_value: anyValue,
  }),
  { minLength: 1, maxLength: 2 },
);

test('whatever is accepted leaves a valid tag, and changes nothing when it is sent again', () => {
  let accepted = 0;
  check(
    fc.property(fc.array(request, { minLength: 20, maxLength: 40 }), (requests) => {
      let stored = {};
      for (const sent of requests) {
        const { values, problems } = mergeValues(fields, stored, sent, 'first');
        if (problems.length > 0) continue;
        accepted++;
        stored = JSON.parse(JSON.stringify(values));
        expect(fields.filter((field) => !allows(field, stored[field.id]?.value ?? null))).toEqual([]);
        expect(mergeValues(fields, stored, sent, 'second')).toEqual({ values: stored, problems: [] });
      }
    }),
  );
  expect(accepted).toBeGreaterThan(100);
});

test('an edit that is not checked against the tags makes none of them invalid', () => {
  const rule = fc.record({
    data_type: fc.constantFrom('string', 'double', 'enumerated'),
    options: fc.subarray(['a', 'b']),
    required: fc.boolean(),
  });
  check(
    fc.property(rule, fc.option(rule, { nil: undefined }), (field, before) => {
      const valid = before ? [null, 'a', 'b', 'c', 1].filter((value) => allows(before, value)) : [null];
      return mayRefuseMore(field, before) || valid.every((value) => allows(field, value));
    }),
  );
});
