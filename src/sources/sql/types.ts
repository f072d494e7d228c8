// Types that a database defines itself, such as enums.
import type { ScriptColumn, ScriptTable } from './table.ts';

/** PostgreSQL shows a type's schema only when the search path needs it. */
const bare = (type: string) => type.replace(/^(?:"[^"]+"|\w+)\./, '').replaceAll('"', '');

/** The catalog's spelling of a column's type, if the script's is another spelling of it. */
export function spelledAsStored(
  type: string | undefined,
  stored: ScriptColumn | undefined,
): string | undefined {
  return type && stored?.type && bare(type) === bare(stored.type) ? stored.type : type;
}

/** An enum is changed by moving its columns to a new type, and then giving that the old name. */
export function renameType({ type, to }: { type: string; to: string }, tables: Iterable<ScriptTable>): void {
  for (const { columns } of tables) {
    for (const column of columns) {
      if (!column.type || column.type === column.stored?.data_type) continue;
      const [, element = '', brackets] = /^(.*?)((?:\[\])*)$/s.exec(column.type) ?? [];
      if (bare(element) === bare(type)) column.type = to + brackets;
    }
  }
}
