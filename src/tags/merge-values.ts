import { type ErrorDetail, quote } from '../platform/errors.ts';
import type { Timestamp } from '../platform/time.ts';
import { expectation, readValue } from './data-types.ts';
import type { FieldValue, TagField, TagValueInput } from './schema.ts';

/** By field id, so that a field can be renamed without touching its tags. */
export type StoredValues = Record<
  number,
  { value: FieldValue; created_at: Timestamp; updated_at: Timestamp }
>;

/** Applies the values sent to those stored. The result is a valid tag if there are no problems. */
export function mergeValues(fields: TagField[], stored: StoredValues, sent: TagValueInput[], now: Timestamp) {
  const values = { ...stored };
  const problems: ErrorDetail[] = [];
  const named = new Set<TagField>();

  for (const [index, input] of sent.entries()) {
    const refuse = (key: string, message: string) =>
      problems.push({ path: `tag_values[${index}].${key}`, message });
    const key = input.field_id ? 'field_id' : 'field_urn';
    const field = fields.find(
      ({ id, urn }) => (input.field_id || input.field_urn) === (input.field_id ? id : urn),
    );
    if (!field) refuse(key, unknownField(fields, input));
    else if (input.field_urn && input.field_urn !== field.urn) {
      refuse(
        'field_urn',
        `the field with the id ${field.id} is ${quote(field.urn)}; send only one of the two`,
      );
    } else if (named.has(field)) refuse(key, `names the field ${quote(field.urn)} a second time`);
    else {
      const problem = setValue(values, field, input.field_value, now);
      if (problem) refuse('field_value', problem);
    }
    if (field) named.add(field);
  }

  for (const field of fields) {
    if (field.required && !named.has(field) && !values[field.id]) {
      problems.push({
        path: 'tag_values',
        message: `needs a value for the required field ${quote(field.urn)}`,
      });
    }
  }
  if (problems.length === 0 && Object.keys(values).length === 0) {
    problems.push({
      path: 'tag_values',
      message: 'would leave the tag without a value; delete the tag instead',
    });
  }
  return { values, problems };
}

/** Gives the reason if it cannot. */
function setValue(values: StoredValues, field: TagField, given: unknown, now: Timestamp): string | undefined {
  // An empty string is how a form, or a client of Compass, says that there is no value.
  if (given === null || given === '') {
    if (field.required) return `the field ${quote(field.urn)} is required, so it cannot be null or empty`;
    delete values[field.id];
    return undefined;
  }
  const value = readValue(field, given);
  if (value === undefined) return `the field ${quote(field.urn)} takes ${expectation(field)}`;
  const before = values[field.id];
  if (before?.value !== value)
    values[field.id] = { value, created_at: before?.created_at ?? now, updated_at: now };
  return undefined;
}

const FIELDS_SHOWN = 20;

function unknownField(fields: TagField[], { field_id, field_urn }: TagValueInput): string {
  const known = fields.slice(0, FIELDS_SHOWN).map(({ id, urn }) => `${quote(urn)} (id ${id})`);
  const cause = field_id || field_urn ? 'is not a field of the template' : 'or field_id is required';
  return `${cause}; its fields are ${known.join(', ')}${fields.length > FIELDS_SHOWN ? ', …' : ''}`;
}
