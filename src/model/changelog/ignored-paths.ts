import { isObject, type Json } from '../../platform/json/values.ts';
import type { ChangelogEntry, Path } from '../schemas/version.ts';

/** Whether a change touches nothing but `assets.ignored_paths`. */
export function isIgnored({ type, path, from, to }: ChangelogEntry, ignoredPaths: string[]): boolean {
  if (ignoredPaths.length === 0) return false;
  const patterns = ignoredPaths.map((pattern) => pattern.split('.'));
  return liesUnder(patterns, path, type === 'update' ? null : (from ?? to));
}

/** An object that comes or goes whole is ignored if all that it holds is. */
function liesUnder(patterns: Path[], path: Path, value: Json): boolean {
  const matches = (pattern: Path) =>
    pattern.length <= path.length && pattern.every((key, depth) => key === '*' || key === path[depth]);
  if (patterns.some(matches)) return true;
  const members = isObject(value) ? Object.entries(value) : [];
  return members.length > 0 && members.every(([key, member]) => liesUnder(patterns, [...path, key], member));
}
