import type { JournalEntry } from '../audit/journal.ts';
import { identityOf } from '../model/identity.ts';
import type { Caller } from '../platform/caller.ts';
import type { StoredValues } from './merge-values.ts';
import { type TagRow, valuesOf } from './read-tags.ts';
import type { TagTemplate } from './schema.ts';

export function tagEntry(
  caller: Caller,
  action: 'tag.create' | 'tag.update' | 'tag.delete',
  template: TagTemplate,
  tag: TagRow,
  previous?: StoredValues,
): JournalEntry {
  const byUrn = (stored: StoredValues) =>
    Object.fromEntries(valuesOf(template, stored).map((value) => [value.field_urn, value.field_value]));
  return {
    caller,
    action,
    assetId: tag.asset_id,
    data: {
      asset_id: tag.asset_id,
      ...identityOf(tag),
      template_urn: template.urn,
      column: tag.column,
      values: byUrn(tag.field_values),
      ...(previous && { previous_values: byUrn(previous) }),
    },
  };
}
