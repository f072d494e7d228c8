import { quote } from '../../platform/errors.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import { flattenColumns } from '../columns.ts';
import type { Content } from '../content.ts';
import { describeAsset, type Identity } from '../identity.ts';
import type { BreakingChange, ChangelogEntry } from '../schemas/version.ts';
import { breakingSteps } from './breaking.ts';
import { diffSteps } from './diff.ts';

/** Dotted names, as they were before any of the renames in one list. */
export interface ColumnRename {
  from: string;
  to: string;
  /** The catalog had the name wrong, so nothing in the system has changed and nothing breaks. */
  isCorrection?: boolean;
}

/** The changelog and the breaking changes between two states of an asset, whose identity and columns may be renamed. */
export function* compareAssets(
  before: Identity & Content,
  after: Identity & Content,
  renames: ColumnRename[] = [],
) {
  const moved = (['urn', 'type', 'service'] as const).filter((field) => before[field] !== after[field]);
  const changelog: ChangelogEntry[] = [
    ...moved.map((field) => ({
      type: 'update' as const,
      path: [field],
      from: before[field],
      to: after[field],
    })),
    ...(yield* diffSteps(before, after)),
  ];
  if (changelog.length === 0) return { changelog, breaking: [] };
  const breaking: BreakingChange[] = [];
  if (moved.length > 0 && !after.is_deleted) {
    const [from, to] =
      moved.join() === 'urn'
        ? [quote(before.urn), quote(after.urn)]
        : [describeAsset(before), describeAsset(after)];
    breaking.push({
      kind: 'asset_renamed',
      column: '',
      to: after.urn,
      message: `the asset was renamed from ${from} to ${to}`,
    });
  }
  const [had, has] = renames.length > 0 ? [flattenColumns(before.data), flattenColumns(after.data)] : [];
  const made = renames.filter(({ from, to }) => had?.has(from) && has?.has(to));
  for (const { from, to } of made.filter(({ isCorrection }) => !isCorrection))
    breaking.push({
      kind: 'column_renamed',
      column: from,
      to,
      message: `column ${quote(from)} was renamed to ${quote(to)}`,
    });
  const renamed = made.length > 0 ? { ...before, data: withColumnsRenamed(before.data, made) } : before;
  return { changelog, breaking: [...breaking, ...(yield* breakingSteps(renamed, after, after.service))] };
}

/** What the column renames of several versions, oldest first, come to: a to b and then b to c is a to c. */
export function chainRenames(versions: BreakingChange[][]): ColumnRename[] {
  const firstNames = new Map<string, string>();
  for (const breaking of versions) {
    const steps = breaking.flatMap(({ kind, column, to = '' }) =>
      kind === 'column_renamed' ? { column, to, first: firstNames.get(column) ?? column } : [],
    );
    for (const { column } of steps) firstNames.delete(column);
    for (const { to, first } of steps) firstNames.set(to, first);
  }
  return [...firstNames].flatMap(([to, from]) => (from === to ? [] : { from, to }));
}

/** Gives the new dotted name of a column, or of one that is nested in a renamed column. */
export function renamerFor(renames: ColumnRename[], fold = (name: string) => name): (name: string) => string {
  const targets = new Map(renames.map(({ from, to }) => [fold(from), to]));
  return (name) => {
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
      const target = targets.get(fold(name.slice(0, end)));
      if (target !== undefined) return target + name.slice(end);
    }
    return name;
  };
}

/** The new name of the column `name` inside the column `holder`, which is dotted and ends in a dot. */
export function localRenamerFor(renames: ColumnRename[], fold = (name: string) => name) {
  const rename = renamerFor(renames, fold);
  const sources = new Set(renames.map(({ from }) => fold(from)));
  return (holder: string, name: string): string => {
    if (!sources.has(fold(holder + name))) return name;
    const renamed = rename(holder + name);
    return holder ? renamed.slice(renamed.lastIndexOf('.') + 1) : renamed;
  };
}

export function withColumnsRenamed(data: JsonObject, renames: ColumnRename[]): JsonObject {
  const rename = localRenamerFor(renames);
  const visit = (holder: JsonObject, prefix: string): JsonObject => {
    if (!Array.isArray(holder.columns)) return holder;
    const columns = holder.columns.map((column): Json => {
      if (!isObject(column) || typeof column.name !== 'string') return column;
      return { ...visit(column, `${prefix}${column.name}.`), name: rename(prefix, column.name) };
    });
    return { ...holder, columns };
  };
  return visit(data, '');
}
