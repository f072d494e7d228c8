import { quote } from '../../platform/errors.ts';
import { atOnce, type Steps } from '../../platform/turns.ts';
import { type Column, flattenColumns, isNullable, typeOf } from '../columns.ts';
import type { Content } from '../content.ts';
import type { BreakingChange } from '../schemas/version.ts';
import { differOnlyInFields, holdsAllOf } from '../types/column-types.ts';

interface Rule {
  kind: BreakingChange['kind'];
  /** What happened to the column, if it breaks a reader or a writer. */
  check(before: Column, after: Column | undefined, service: string): string | undefined;
}

const RULES: Rule[] = [
  { kind: 'column_removed', check: (_before, after) => (after ? undefined : 'was removed') },
  {
    kind: 'type_changed',
    check(before, after, service) {
      const [from, to] = [typeOf(before), after && typeOf(after)];
      if (!from || !to || holdsAllOf(to, from, service)) return undefined;
      // The nested columns tell what changed inside a struct.
      if (before.columns && after?.columns && differOnlyInFields(from, to, service)) return undefined;
      return `changed type from ${quote(from)} to ${quote(to)}`;
    },
  },
  {
    kind: 'nullability_changed',
    check(before, after) {
      const [was, is] = [isNullable(before), after && isNullable(after)];
      if (was === undefined || is === undefined || was === is) return undefined;
      return is ? 'may now be null' : 'may no longer be null';
    },
  },
];

/** The changes that may break what reads or writes an asset. What either side leaves unsaid breaks nothing. */
export const findBreakingChanges = (before: Content, after: Content, service = '') =>
  atOnce(breakingSteps(before, after, service));

export function* breakingSteps(before: Content, after: Content, service: string): Steps<BreakingChange[]> {
  if (after.is_deleted) {
    return before.is_deleted ? [] : [{ kind: 'asset_deleted', column: '', message: 'the asset was deleted' }];
  }
  if (before.data.columns === after.data.columns) return [];
  const columns = flattenColumns(after.data);
  const found: BreakingChange[] = [];
  let removedParent: string | undefined;
  for (const [name, old] of flattenColumns(before.data)) {
    const isNested = name !== old.name;
    if (isNested && removedParent && name.startsWith(removedParent)) continue;
    const column = columns.get(name);
    removedParent = column ? undefined : `${name}.`;
    // A partial edit shares the columns that it leaves alone.
    if (column === old) continue;
    yield;
    for (const { kind, check } of RULES) {
      const what = check(old, column, service);
      if (what) found.push({ kind, column: name, message: `column ${quote(name)} ${what}` });
    }
  }
  return found;
}
