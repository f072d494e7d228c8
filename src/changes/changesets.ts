import { z } from 'zod';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, sql } from '../platform/database/sql.ts';
import { timestampInput } from '../platform/http/fields.ts';
import { readPage } from '../platform/http/pages.ts';
import { decodeCursor } from '../platform/http/paging.ts';
import { storableText } from '../platform/json/text.ts';
import type { Changeset, changesetQuery } from './schema.ts';
import { isByWriter } from './selection.ts';

const ORIGINS_LISTED = 100;
const position = z.tuple([timestampInput, z.string().transform(storableText)]);

/** Newest first. The counts are made here, so that writers share no row and a purge needs no correction. */
export function listChangesets(db: Queryable, orgId: string, query: z.output<typeof changesetQuery>) {
  const last = query.cursor ? decodeCursor(query.cursor, position) : undefined;
  const itsWrites = sql`asset_writes WHERE changeset = page.id AND org_id = ${orgId}`;
  const ordered = sql`
    SELECT page.id, page.actor, page.first_at, greatest(last_at, page.first_at) AS last_at, counts,
           ARRAY(SELECT DISTINCT origin FROM ${itsWrites} AND origin <> '' ORDER BY origin
                 LIMIT ${ORIGINS_LISTED}) AS origins
    FROM (
      SELECT id, actor, first_at FROM changesets
      WHERE ${allOf([
        sql`org_id = ${orgId}`,
        isByWriter({ actor: query.actor }),
        last && sql`(first_at, id) < (${last[0]}, ${last[1]})`,
      ])}
      ORDER BY first_at DESC, id DESC
      OFFSET 0
    ) AS page, LATERAL (
      SELECT max(last_at) AS last_at,
             json_build_object(
               'created', count(*) FILTER (WHERE gained > 0),
               'updated', count(*) FILTER (WHERE gained = 0 AND is_changed AND NOT began_absent),
               'deleted', count(*) FILTER (WHERE gained < 0),
               'breaking', count(*) FILTER (WHERE is_breaking AND NOT began_absent)) AS counts
      FROM (
        SELECT max(at) AS last_at, bool_or(is_breaking) AS is_breaking, bool_or(outcome <> 'unchanged') AS is_changed,
               count(*) FILTER (WHERE outcome = 'created') - count(*) FILTER (WHERE outcome = 'deleted') AS gained,
               (min(id) FILTER (WHERE outcome = 'created') = min(id) FILTER (WHERE outcome IN ('created', 'deleted')))
                 IS TRUE AS began_absent
        FROM ${itsWrites}
        GROUP BY asset_id
      ) AS asset
    ) AS summary
    ORDER BY page.first_at DESC, page.id DESC`;
  return readPage<Changeset>(db, ordered, query, ({ first_at, id }) => [first_at, id]);
}
