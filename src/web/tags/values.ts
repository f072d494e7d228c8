import type { Tag, TagField, TagTemplate } from '../../client/index.ts';
import { fromLocalInput, fullTime, toLocalInput } from '../lib/format.ts';

/** What is typed into a tag's form, by field id. */
export type Draft = Record<number, string>;

export function showTagValue({ field_value, field_data_type }: Tag['tag_values'][number]): string {
  if (typeof field_value === 'boolean') return field_value ? 'Yes' : 'No';
  return field_data_type === 'datetime' ? fullTime(String(field_value)) : String(field_value);
}

export function toDraft(tag: Tag | undefined): Draft {
  const entries = tag?.tag_values.map(({ field_id, field_value, field_data_type }) => {
    const text = String(field_value);
    return [field_id, field_data_type === 'datetime' ? toLocalInput(text) : text];
  });
  return Object.fromEntries(entries ?? []);
}

/** Only what was changed is sent, so that the rest keeps its precision and anyone else's edit. */
export function changedValues({ fields }: TagTemplate, before: Draft, draft: Draft) {
  return fields
    .filter(({ id }) => (draft[id] ?? '') !== (before[id] ?? ''))
    .map((field) => ({ field_id: field.id, field_value: toValue(field, draft[field.id] ?? '') }));
}

function toValue({ data_type }: TagField, text: string) {
  if (text === '') return null;
  if (data_type === 'boolean') return text === 'true';
  if (data_type === 'double') return Number(text);
  return data_type === 'datetime' ? fromLocalInput(text) : text;
}

export const TYPE_NAMES = {
  string: 'Text',
  double: 'Number',
  boolean: 'Yes or no',
  enumerated: 'One of a list',
  datetime: 'Date and time',
} satisfies Record<TagField['data_type'], string>;

/** "Data privacy" becomes "data_privacy". */
export function urnFromName(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('_') ?? name.trim()
  );
}
