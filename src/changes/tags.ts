import { groupBy } from '../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../platform/json/values.ts';
import type { StoredValues } from '../tags/merge-values.ts';
import { tagKey, valuesByUrn } from '../tags/read-tags.ts';
import type { TagStep } from '../tags/save-tags.ts';
import type { TemplateRow } from '../tags/templates/read.ts';
import type { Write } from './past.ts';
import { revertSteps } from './revert.ts';
import type { AssetChange } from './schema.ts';

/** The steps that the writes made to each tag, oldest first. */
export const stepsByTag = (writes: Write[]) =>
  groupBy(
    writes.flatMap(({ tags }) => tags ?? []),
    tagKey,
  );

/** Values by field id. Their times do not make two tags differ. */
export const bareValues = (stored: StoredValues | undefined): JsonObject | undefined =>
  stored && Object.fromEntries(Object.entries(stored).map(([id, { value }]) => [id, value]));

/** One tag as it is `now`, without these steps. A value that is put back has the times that it had. */
export function revertTag(steps: TagStep[], now: StoredValues | undefined) {
  const bare = steps.map(({ before, after }) => ({ before: bareValues(before), after: bareValues(after) }));
  const { value, hasConflict } = revertSteps(bare, bareValues(now));
  const known = [now, ...steps.map(({ before }) => before)];
  const entries = Object.entries(value ?? {}).map(([id, wanted]) => [
    id,
    known.map((stored) => stored?.[Number(id)]).find((entry) => entry?.value === wanted),
  ]);
  return { values: value && (Object.fromEntries(entries) as StoredValues), hasConflict };
}

export function diffTags(steps: TagStep[], templates: Map<number, TemplateRow>): AssetChange['tags'] {
  const tags: AssetChange['tags'] = { added: [], removed: [], changed: [] };
  for (const { template_id, column, before, after } of steps) {
    const template = templates.get(template_id);
    if (!template || jsonEqual(bareValues(before), bareValues(after))) continue;
    tags[!before ? 'added' : after ? 'changed' : 'removed'].push({
      template_urn: template.urn,
      column,
      values: valuesByUrn(template, after ?? {}),
      previous_values: valuesByUrn(template, before ?? {}),
    });
  }
  return tags;
}
