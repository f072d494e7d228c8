import { quote } from '../platform/errors.ts';
import { parseTimestamp } from '../platform/time.ts';
import type { DataType, FieldValue, TagField } from './schema.ts';

const MAX_TEXT_LENGTH = 10_000;
const OPTIONS_SHOWN = 20;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

type Rule = Pick<TagField, 'data_type' | 'options' | 'required'>;

function readText(given: unknown): string | undefined {
  return typeof given === 'string' && given !== '' && given.length <= MAX_TEXT_LENGTH ? given : undefined;
}

function readNumber(given: unknown): number | undefined {
  const isNumeric =
    typeof given === 'string' ? DECIMAL.test(given) : typeof given === 'number' || typeof given === 'bigint';
  // Adding zero turns -0, which JSON cannot hold, into 0.
  return isNumeric && Number.isFinite(Number(given)) ? Number(given) + 0 : undefined;
}

function readBoolean(given: unknown): boolean | undefined {
  if (typeof given === 'boolean') return given;
  const word = typeof given === 'string' && given.toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

function readTime(given: unknown): string | undefined {
  if (typeof given !== 'string' || !RFC_3339.test(given)) return undefined;
  return parseTimestamp(given)?.replace('.000Z', 'Z');
}

/** Each gives the one form in which a value is stored, so that equal values compare equal. */
export const READERS: Record<DataType, (given: unknown) => FieldValue | undefined> = {
  string: readText,
  enumerated: readText,
  double: readNumber,
  boolean: readBoolean,
  datetime: readTime,
};

/** The value as the field stores it, or `undefined` if the field does not allow it. */
export function readValue(field: Rule, given: unknown): FieldValue | undefined {
  if (field.data_type === 'enumerated') return field.options.find((option) => option === given);
  return READERS[field.data_type](given);
}

/** Whether a tag may hold this stored value, or lack one, with no conversion. */
export function allows(field: Rule, stored: FieldValue | null): boolean {
  return stored === null ? !field.required : readValue(field, stored) === stored;
}

/** Whether a tag that was valid under `before`, or without the field, may be invalid now. */
export function mayRefuseMore(field: Rule, before: Rule | undefined): boolean {
  if (field.required && !before?.required) return true;
  if (!before) return false;
  return (
    field.data_type !== before.data_type || before.options.some((option) => !field.options.includes(option))
  );
}

/** What a field takes, for a message. */
export function expectation({ data_type, options }: Rule): string {
  switch (data_type) {
    case 'string':
      return `a string of at most ${MAX_TEXT_LENGTH} characters`;
    case 'double':
      return 'a number';
    case 'boolean':
      return 'true or false';
    case 'datetime':
      return 'an RFC 3339 time such as 2026-01-31T09:00:00Z';
    case 'enumerated':
      return `one of ${options.slice(0, OPTIONS_SHOWN).map(quote).join(', ')}${options.length > OPTIONS_SHOWN ? ', …' : ''}`;
  }
}
