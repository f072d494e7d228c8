import type { Column } from '../model/columns.ts';
import type { NameMatch } from '../model/schemas/names.ts';
import { groupBy } from '../platform/collections.ts';
import { quote } from '../platform/errors.ts';

// Without evidence a source renames nothing. It only points out what looks like a rename.

/** Pairs what went with what came, where the two share a likeness that nothing else has. */
export function likelyPairs<Gone, New>(
  gone: [Gone, likeness: string][],
  added: [New, likeness: string][],
): [Gone, New][] {
  const arrivals = groupBy(added, ([, likeness]) => likeness);
  return [...groupBy(gone, ([, likeness]) => likeness)].flatMap(([likeness, [old, rival]]) => {
    const [arrival, another] = arrivals.get(likeness) ?? [];
    return likeness && old && arrival && !rival && !another ? [[old[0], arrival[0]] as [Gone, New]] : [];
  });
}

/** The same for two tables with the same columns. One column says too little. */
export function likenessOf(columns: Column[]): string {
  return columns.length > 1 ? JSON.stringify(columns.map(({ name, data_type }) => [name, data_type])) : '';
}

export function likelyRenameWarning(oldUrn: string, newUrn: string): string {
  return `it may be ${quote(oldUrn)} under a new name; if so, ${howToConfirm(oldUrn, newUrn)}`;
}

/** Whether a name that an asset is to take belongs to another live asset. */
export function isTakenFrom(asset: { id: string }, { id, is_deleted, is_partition }: NameMatch): boolean {
  return id !== '' && id !== asset.id && !is_deleted && !is_partition;
}

export function takenNameWarning(oldUrn: string, newUrn: string): string {
  return `it was ${quote(oldUrn)}, and another source has made an asset of the new name; ${howToConfirm(oldUrn, newUrn)}`;
}

const howToConfirm = (oldUrn: string, newUrn: string) =>
  `keep the old one's history with: cairn asset rename ${shellWord(oldUrn)} ${shellWord(newUrn)} --replace`;

/** A column is likely renamed if a new one of the same type stands in its place, and the others stand as they did. */
export function likelyColumnRenameWarnings(urn: string, before: Column[], after: Column[]): string[] {
  if (before.length !== after.length) return [];
  const [had, has] = [before, after].map((list) => new Set(list.map(({ name }) => name.toLowerCase())));
  return before.flatMap(({ name: from, data_type }, index) => {
    const { name: to, data_type: newType } = after[index] as Column;
    if (has?.has(from.toLowerCase()) || had?.has(to.toLowerCase()) || data_type !== newType) return [];
    const command = `cairn asset rename ${shellWord(urn)} --column ${shellWord(`${from}=${to}`)}`;
    return `the column ${quote(to)} may be ${quote(from)} under a new name; if so, move its description and tags with: ${command}`;
  });
}

export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
