import type { Journal } from '../audit/journal.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { type HeldTag, loadTags, tagKey } from './read-tags.ts';
import { saveTags, type TagChange } from './save-tags.ts';
import { type TemplateRow, templatesWithIds } from './templates/read.ts';

export interface ColumnRenaming extends Pick<TagChange, 'caller' | 'at' | 'asset' | 'origin'> {
  /** Dotted names. They take effect together, so two columns can swap. */
  columns: { from: string; to: string }[];
}

/**
 * Moves the tags of renamed columns, and of the columns nested in them. The assets must be locked. Several
 * renamings of one asset apply in order.
 */
export async function moveColumnTags(tx: Transaction, journal: Journal, renamings: ColumnRenaming[]) {
  if (renamings.length === 0) return;
  const stored = await loadTags(tx, [...new Set(renamings.map(({ asset }) => asset.id))], { lock: true });
  if (stored.length === 0) return;
  const templateIds = [...new Set(stored.map((tag) => tag.template_id))];
  const templates = indexBy(await templatesWithIds(tx, templateIds), ({ id }) => id);
  const byAsset = groupBy(stored, (tag) => tag.asset_id);

  for (const { columns, ...write } of renamings) {
    const before = indexBy(byAsset.get(write.asset.id) ?? [], tagKey);
    const after = indexBy(moved([...before.values()], columns), tagKey);
    byAsset.set(write.asset.id, [...after.values()]);
    const changes = [...new Map([...before, ...after])].map(([key, { template_id, column }]) => ({
      ...write,
      template: templates.get(template_id) as TemplateRow,
      column,
      before: before.get(key)?.field_values,
      after: after.get(key)?.field_values,
    }));
    saveTags(
      tx,
      journal,
      changes.filter((change) => !jsonEqual(change.before, change.after)),
    );
  }
}

/** Moved tags come last, so that one replaces a tag of its template that a dropped column left at the new name. */
function moved(tags: HeldTag[], columns: ColumnRenaming['columns']): HeldTag[] {
  const targets = new Map(columns.map(({ from, to }) => [from, to]));
  const newName = (column: string) => {
    for (let end = column.length; end > 0; end = column.lastIndexOf('.', end - 1)) {
      const target = targets.get(column.slice(0, end));
      if (target) return target + column.slice(end);
    }
    return undefined;
  };
  return [
    ...tags.filter(({ column }) => !newName(column)),
    ...tags.flatMap((tag) => {
      const column = newName(tag.column);
      return column ? { ...tag, column } : [];
    }),
  ];
}
