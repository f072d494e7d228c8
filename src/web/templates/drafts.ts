import type { TagField } from '../../client/index.ts';
import { commaList } from '../lib/format.ts';
import { urnFromName } from '../tags/values.ts';

/** A field as it is typed. */
export interface FieldDraft {
  key: number;
  /** Absent for a new field. A stored one cannot be removed. */
  stored?: TagField;
  name: string;
  description: string;
  type: string;
  options: string;
  required: boolean;
}

export function blankField(key: number): FieldDraft {
  return { key, name: '', description: '', type: 'string', options: '', required: false };
}

/** Options are parted by commas, unless a stored one holds a comma. */
export const separatorOf = (stored?: TagField) =>
  stored?.options.some((option) => option.includes(',')) ? ';' : ',';

export function toFieldDraft(stored: TagField, key: number): FieldDraft {
  const { display_name: name, description, data_type: type, required } = stored;
  return {
    key,
    stored,
    name,
    description,
    type,
    required,
    options: stored.options.join(`${separatorOf(stored)} `),
  };
}

export function toFieldInput(draft: FieldDraft, others: TagField[] = []) {
  const { stored, name, description, type, required } = draft;
  const values = { display_name: name, description, data_type: type as TagField['data_type'], required };
  const options = type === 'enumerated' ? commaList(draft.options, separatorOf(stored)) : [];
  if (stored) {
    const hasSameOptions = type === stored.data_type && draft.options === toFieldDraft(stored, 0).options;
    return { id: stored.id, ...changedOnly(values, stored), ...(!hasSameOptions && { options }) };
  }
  // The server would take it for an edit of the field that has this URN.
  const urn = urnFromName(name);
  if (others.some((field) => field.urn === urn)) throw new Error(`there is already a field "${urn}"`);
  return { urn, ...values, options };
}

/** An edit sends only what was changed, and so keeps what someone else changed meanwhile. */
export function changedOnly<Values extends object>(values: Values, before: Values): Partial<Values> {
  const changed = Object.entries(values).filter(([key, value]) => value !== before[key as keyof Values]);
  return Object.fromEntries(changed) as Partial<Values>;
}
