import type { Journal } from '../audit/journal.ts';
import { type ColumnRename, renamerFor } from '../model/changelog/renames.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { type HeldTag, loadTags, tagKey } from './read-tags.ts';
import { saveTags, type TagChange } from './save-tags.ts';
import { type TemplateRow, templatesWithIds } from './templates/read.ts';

export interface ColumnRenaming extends Pick<TagChange, 'caller' | 'at' | 'asset' | 'origin'> {
  /** Dotted names. They take effect together, so two columns can swap. */
  columns: ColumnRename[];
}

/**
 * Moves the tags of renamed columns, and of the columns nested in them. The assets must be locked. Several
 * renamings of one asset apply in order.
 */
export async function moveColumnTags(tx: Transaction, journal: Journal, renamings: ColumnRenaming[]) {
  if (renamings.length === 0) return;
  const { byAsset, templates } = await tagsOf(
    tx,
    renamings.map(({ asset }) => asset.id),
  );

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

export interface Replacement extends Pick<TagChange, 'caller' | 'at' | 'asset' | 'origin'> {
  replacedId: string;
}

/** Gives each asset those tags of the asset it has replaced that it lacks. The assets must be locked. */
export async function copyTags(tx: Transaction, journal: Journal, replacements: Replacement[]) {
  if (replacements.length === 0) return;
  const ids = replacements.flatMap(({ asset, replacedId }) => [asset.id, replacedId]);
  const { byAsset, templates } = await tagsOf(tx, ids);
  for (const { replacedId, ...write } of replacements) {
    const held = new Set(byAsset.get(write.asset.id)?.map(tagKey));
    const changes = (byAsset.get(replacedId) ?? [])
      .filter((tag) => !held.has(tagKey(tag)))
      .map(({ template_id, column, field_values }) => ({
        ...write,
        template: templates.get(template_id) as TemplateRow,
        column,
        before: undefined,
        after: field_values,
      }));
    saveTags(tx, journal, changes);
  }
}

async function tagsOf(tx: Transaction, assetIds: string[]) {
  const stored = await loadTags(tx, [...new Set(assetIds)], { lock: true });
  const templateIds = [...new Set(stored.map((tag) => tag.template_id))];
  const templates = indexBy(stored.length > 0 ? await templatesWithIds(tx, templateIds) : [], ({ id }) => id);
  return { byAsset: groupBy(stored, (tag) => tag.asset_id), templates };
}

/** Moved tags come last, so that one replaces a tag of its template that a dropped column left at the new name. */
function moved(tags: HeldTag[], columns: ColumnRenaming['columns']): HeldTag[] {
  const rename = renamerFor(columns);
  const isMoved = ({ column }: HeldTag) => rename(column) !== column;
  return [
    ...tags.filter((tag) => !isMoved(tag)),
    ...tags.filter(isMoved).map((tag) => ({ ...tag, column: rename(tag.column) })),
  ];
}
