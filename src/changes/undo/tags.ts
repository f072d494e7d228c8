import { type ColumnRename, renamerFor } from '../../model/changelog/renames.ts';
import type { Path } from '../../model/schemas/version.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import { allows } from '../../tags/data-types.ts';
import type { StoredValues } from '../../tags/merge-values.ts';
import { loadTags, tagKey } from '../../tags/read-tags.ts';
import type { TagStep } from '../../tags/save-tags.ts';
import { type TemplateRow, templatesWithIds } from '../../tags/templates/read.ts';
import { bareValues, revertTag, stepsByTag } from '../tags.ts';
import type { History } from './history.ts';

const FOREVER = '9999-12-31T00:00:00.000Z';

/** Reads what it takes to undo the tag changes in these histories. With `lock`, their templates stay as they are. */
export async function tagReverser(db: Queryable, histories: History[], { lock }: { lock: boolean }) {
  const tagged = histories.flatMap(({ writes, others }) => [...writes, ...others].filter(({ tags }) => tags));
  const ids = [...new Set(tagged.flatMap(({ tags }) => tags?.map((step) => step.template_id) ?? []))];
  const [templates, everKnown, tags] =
    ids.length === 0
      ? [[], [], []]
      : await Promise.all([
          templatesWithIds(db, ids, { purpose: lock ? 'use' : 'read' }),
          templatesWithIds(db, ids, { asOf: FOREVER }),
          loadTags(db, [...new Set(tagged.map((write) => write.asset_id))], { lock: false }),
        ]);
  const byId = indexBy(templates, ({ id }) => id);
  const urns = new Map(everKnown.map(({ id, urn }) => [id, urn]));
  const byAsset = groupBy(tags, (tag) => tag.asset_id);

  function reverse(assetId: string, { writes, others }: History, renames: ColumnRename[] = []) {
    const held = indexBy(byAsset.get(assetId) ?? [], tagKey);
    const steps: TagStep[] = [];
    const conflicts: Path[] = [];
    const own = stepsByTag(writes);
    for (const [key, made] of own) {
      const { template_id, column } = made[0] as TagStep;
      const now = held.get(key)?.field_values;
      const { values, hasConflict } = revertTag(made, now);
      const isPossible = !values || fits(byId.get(template_id), values);
      if (hasConflict || !isPossible)
        conflicts.push(['tags', urns.get(template_id) ?? '', ...(column ? [column] : [])]);
      if (isPossible && !jsonEqual(bareValues(values), bareValues(now)))
        steps.push({ template_id, column, before: now, after: values });
    }
    // A tag that was set since on a renamed column goes back with it.
    const rename = renamerFor(renames);
    for (const key of renames.length > 0 ? stepsByTag(others).keys() : []) {
      const tag = own.has(key) ? undefined : held.get(key);
      if (!tag) continue;
      const { template_id, column, field_values } = tag;
      const moved = { template_id, column: rename(column), after: field_values };
      if (!held.has(tagKey(moved)) && !own.has(tagKey(moved)))
        steps.push({ template_id, column, before: field_values }, moved);
    }
    return { steps, conflicts };
  }
  return { templates: byId, reverse };
}

/** The template may have been deleted or made stricter since. */
function fits(template: TemplateRow | undefined, values: StoredValues): boolean {
  if (!template || Object.keys(values).length === 0) return false;
  return template.fields.every((field) => allows(field, values[field.id]?.value ?? null));
}
