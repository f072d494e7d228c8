import { extname } from 'node:path';
import type { resolveQuery } from '../resolve.ts';
import type { Task } from './protocol.ts';

type TaskFunction = (text: string, options: never) => unknown;

/** Names a function without loading it. `path` is relative to `base`, which is the caller's `import.meta.url`. */
export function sqlTask<Run extends TaskFunction>(
  base: string,
  path: string,
  name: string,
): Task<Parameters<Run>[1], Awaited<ReturnType<Run>>> {
  return { module: new URL(path.replace(/\.ts$/, extname(new URL(base).pathname)), base).href, name };
}

export const RESOLVE_QUERY = sqlTask<typeof resolveQuery>(import.meta.url, '../resolve.ts', 'resolveQuery');
