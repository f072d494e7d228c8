import { type ErrorDetail, invalidFields, quote } from '../../platform/errors.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import { MAX_FIELDS, type TagField, type TagFieldInput } from '../schema.ts';

/** The id of a field that has not been stored yet. */
export const UNASSIGNED = 0;

/** Edits the fields that are named, adds the new ones at the end and leaves the rest. Refuses with 400. */
export function mergeFields(stored: TagField[], sent: TagFieldInput[], now: Timestamp): TagField[] {
  const problems: ErrorDetail[] = [];
  const edited = new Map<TagField, TagField>();
  const added: TagField[] = [];

  for (const [index, input] of sent.entries()) {
    const refuse = (key: string, message: string) => {
      problems.push({ path: `fields[${index}].${key}`, message });
    };
    const before = stored.find(({ id, urn }) => (input.id ? id === input.id : urn === input.urn));
    if (input.id && !before) refuse('id', 'is not a field of this template; leave it out to add a field');
    else if (before && edited.has(before))
      refuse('urn', `names the field ${quote(before.urn)} a second time`);
    else {
      const field = applyInput(before, input, now, refuse);
      if (field && before) edited.set(before, field);
      else if (field) added.push(field);
    }
  }

  const fields = [...stored.map((field) => edited.get(field) ?? field), ...added];
  problems.push(...problemsOfList(fields));
  if (problems.length > 0) throw invalidFields(problems);
  return fields;
}

function applyInput(
  before: TagField | undefined,
  input: TagFieldInput,
  now: Timestamp,
  refuse: (key: string, message: string) => void,
): TagField | undefined {
  const urn = input.urn ?? before?.urn;
  const data_type = input.data_type ?? before?.data_type;
  // As in Compass, options that are sent with another type mean nothing.
  const options = data_type === 'enumerated' ? [...new Set(input.options ?? before?.options)] : [];
  if (!urn) refuse('urn', 'is required');
  if (!data_type) refuse('data_type', 'is required');
  if (data_type === 'enumerated' && options.length === 0) {
    refuse('options', 'must list the values that an enumerated field allows');
  }
  if (!urn || !data_type) return undefined;

  const field = {
    id: before?.id ?? UNASSIGNED,
    urn,
    display_name: input.display_name || before?.display_name || urn,
    description: input.description ?? before?.description ?? '',
    data_type,
    options,
    required: input.required ?? before?.required ?? false,
    created_at: before?.created_at ?? now,
    updated_at: before?.updated_at ?? now,
  };
  return jsonEqual(field, before) ? before : { ...field, updated_at: now };
}

function problemsOfList(fields: TagField[]): ErrorDetail[] {
  const urns = fields.map(({ urn }) => urn);
  const repeated = new Set(urns.filter((urn, index) => urns.indexOf(urn) < index));
  const messages = [...repeated].map((urn) => `would have two fields with the urn ${quote(urn)}`);
  if (fields.length > MAX_FIELDS)
    messages.push(`would have more than ${MAX_FIELDS} fields; split the template`);
  return messages.map((message) => ({ path: 'fields', message }));
}
