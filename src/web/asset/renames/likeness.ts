import type { Asset } from '../../../client/index.ts';
import { type Column, listColumns } from '../../lib/columns.ts';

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

/** The columns that went while a new one of the same type took their place, after the same neighbour. */
export function replacedColumns(before: Column[], after: Column[]): { from: Column; to: Column }[] {
  const [gone, added] = [runsMissingFrom(after, before), runsMissingFrom(before, after)];
  const holder = ({ trail }: Column) => trail.slice(0, -1).join('.');
  return [...gone].flatMap(([neighbour, run]) => {
    const arrivals = added.get(neighbour) ?? [];
    if (arrivals.length !== run.length) return [];
    return run.flatMap((from, index) => {
      const to = arrivals[index] as Column;
      return from.dataType === to.dataType && holder(from) === holder(to) ? { from, to } : [];
    });
  });
}

/** The columns that `other` lacks, by the name of the nearest one before them that it has. */
function runsMissingFrom(other: Column[], columns: Column[]): Map<string, Column[]> {
  const shared = new Set(other.map(({ name }) => name.toLowerCase()));
  const runs = new Map<string, Column[]>();
  let run: Column[] = [];
  runs.set('', run);
  for (const column of columns) {
    if (shared.has(column.name.toLowerCase())) {
      run = [];
      runs.set(column.name.toLowerCase(), run);
    } else run.push(column);
  }
  return runs;
}
