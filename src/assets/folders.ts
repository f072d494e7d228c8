import type { z } from 'zod';
import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';
import { readOffsetPage } from '../platform/http/pages.ts';
import { cursorPageQuery } from '../platform/http/paging.ts';
import { assetsAsOf } from '../store/as-of.ts';
import { assetFilters, folderOf, matchesFilters } from './filters.ts';
import type { Folder } from './schema.ts';

export const folderListQuery = assetFilters.extend(cursorPageQuery.shape);

/** The folders directly inside `query.folder`, by name. Without one, the services. */
export function listFolders(db: Queryable, orgId: string, query: z.output<typeof folderListQuery>) {
  const prefix = query.folder ? `${query.folder}/` : '';
  return readOffsetPage<Folder>(
    db,
    sql`
      SELECT ${prefix}::text || step AS path, replace(step, '%2F', '/') AS name,
             sum(count)::integer AS count, bool_or(below <> step) AS has_folders
      FROM (
        SELECT substr(${folderOf(query.as_of)}, length(${prefix}::text) + 1) AS below, count(*)
        FROM ${assetsAsOf(query.as_of)} AS asset
        WHERE ${matchesFilters(orgId, query)}
        GROUP BY ${folderOf(query.as_of)}
      ) AS counted, split_part(below, '/', 1) AS step
      WHERE step <> ''
      GROUP BY step
      ORDER BY lower(step), step`,
    query,
  );
}
