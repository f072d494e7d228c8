import type { Asset } from '../../../client/index.ts';
import { type Column, listColumns } from '../../lib/columns.ts';

// The signs that the importers go by when they warn of a likely rename.

const DAY_MS = 86_400_000;
/** How far apart the old asset's deletion and the new one's arrival may be. */
const MAX_GAP_MS = 30 * DAY_MS;

type Compared = Pick<Asset, 'urn' | 'data' | 'created_at' | 'updated_at'>;

/** Whether a live asset has the columns of a deleted one, and came about when that went. */
export function mayReplace(live: Compared, deleted: Compared): boolean {
  // The asset that made way in a confirmed rename has this in its URN.
  if (deleted.urn.includes('#replaced-')) return false;
  const arrival = Date.parse(live.created_at);
  const gap = Math.abs(arrival - Date.parse(deleted.updated_at));
  // A copy that has stood beside the old one all along is not its successor.
  if (gap > Math.min(MAX_GAP_MS, arrival - Date.parse(deleted.created_at))) return false;
  const likeness = likenessOf(live);
  return likeness !== '' && likeness === likenessOf(deleted);
}

/** One column says too little. */
function likenessOf({ data }: Compared): string {
  const columns = listColumns(data);
  return columns.length > 1 ? JSON.stringify(columns.map(({ name, dataType }) => [name, dataType])) : '';
}

/** The columns that went while a new one of the same type took their place. */
export function replacedColumns(before: Column[], after: Column[]): { from: Column; to: Column }[] {
  if (before.length !== after.length) return [];
  const [had, has] = [before, after].map((list) => new Set(list.map(({ name }) => name.toLowerCase())));
  const holder = ({ trail }: Column) => trail.slice(0, -1).join('.');
  return before.flatMap((from, index) => {
    const to = after[index] as Column;
    const isReplaced = !has?.has(from.name.toLowerCase()) && !had?.has(to.name.toLowerCase());
    return isReplaced && from.dataType === to.dataType && holder(from) === holder(to) ? { from, to } : [];
  });
}
