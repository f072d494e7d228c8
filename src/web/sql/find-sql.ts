import { isRecord } from '../lib/json.ts';

/** Where the sources put an asset's code: `sql`, `postgres.sql`, `dbt.code`. A path starts inside `data`. */
export function isSqlPath(path: string[]): boolean {
  if (path[0] === 'columns' || path.length > 2) return false;
  return path.at(-1) === 'sql' || path.join('.') === 'dbt.code';
}

export interface Code {
  path: string[];
  text: string;
  /** The file that it is from, if the source says. */
  file: string;
}

/** A view that dbt built has two: the model as written, and the database's definition. */
export function findSql(data: Record<string, unknown>): Code[] {
  const inside = (holder: Record<string, unknown>, prefix: string[]) =>
    Object.entries(holder).flatMap(([key, text]): Code[] =>
      typeof text === 'string' && text.trim() && isSqlPath([...prefix, key])
        ? [{ path: [...prefix, key], text, file: typeof holder.path === 'string' ? holder.path : '' }]
        : [],
    );
  const nested = Object.entries(data).flatMap(([key, value]) =>
    isRecord(value) ? inside(value, [key]) : [],
  );
  return [...inside(data, []), ...nested].sort((a, b) => Number(!a.file) - Number(!b.file));
}
