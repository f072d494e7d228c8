import { type DeleteLimit, formatDeleteLimit, isPastLimit } from '../../model/delete-limit.ts';
import { type Identity, identityOf } from '../../model/identity.ts';
import { type Caller, requireWriterOf } from '../../platform/caller.ts';
import { allOf, type Sql, sql } from '../../platform/database/sql.ts';
import { ApiError, conflict } from '../../platform/errors.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { IngestContext } from '../context.ts';
import type { Query } from './query.ts';
import { toSql } from './to-sql.ts';

const CHUNK_SIZE = 500;

interface Match extends Identity {
  id: string;
  refreshed_at: Timestamp;
}

function countByService({ db }: IngestContext, caller: Caller, query: Query) {
  return db.query<{ service: string; count: number }>(sql`
    SELECT asset.service, count(*) FROM assets AS asset WHERE ${matches(caller, query)} GROUP BY asset.service`);
}

export async function countMatches(context: IngestContext, caller: Caller, query: Query): Promise<number> {
  return (await countByService(context, caller, query)).reduce((sum, { count }) => sum + count, 0);
}

/** A share is of the live assets that have the type and service of any match. */
export async function checkLimit({ db }: IngestContext, caller: Caller, query: Query, limit: DeleteLimit) {
  const [{ going = 0, total = 0 } = {}] = await db.query<{ going: number; total: number }>(sql`
    WITH matched AS (
      SELECT asset.service, asset.type, count(*) FROM assets AS asset WHERE ${matches(caller, query)} GROUP BY 1, 2)
    SELECT (SELECT coalesce(sum(count), 0)::bigint FROM matched) AS going, count(*) AS total
    FROM assets
    WHERE org_id = ${caller.orgId} AND NOT is_deleted AND (service, type) IN (SELECT service, type FROM matched)`);
  if (!isPastLimit(limit, going, total)) return;
  throw conflict(
    `${going} of ${total} assets would be deleted, and max_deletes is ${formatDeleteLimit(limit)}, so nothing was written`,
  );
}

/** Each chunk commits on its own, so that no lock is held for long. Gives the number deleted. */
export async function deleteMatches(context: IngestContext, caller: Caller, query: Query): Promise<number> {
  // Before the first chunk, so that a query that reaches past the caller's services deletes nothing.
  for (const { service } of await countByService(context, caller, query)) requireWriterOf(caller, service);
  let deleted = 0;
  try {
    for await (const chunk of chunksOfMatches(context, caller, query)) {
      const results = await context.writer.submitAll(
        chunk.map((asset) => ({
          kind: 'delete',
          caller,
          identity: identityOf(asset),
          ifRefreshedAt: asset.refreshed_at,
        })),
      );
      deleted += results.filter(
        (result) => !(result instanceof ApiError) && result.outcome === 'updated',
      ).length;
      // A 404 means that someone else deleted it meanwhile.
      const failure = results.find((result) => result instanceof ApiError && result.status !== 404);
      if (failure) throw failure;
    }
  } catch (error) {
    if (!(error instanceof ApiError) || deleted === 0) throw error;
    const message = `stopped after deleting ${deleted} assets, and the same request deletes the rest: ${error.message}`;
    throw new ApiError(error.status, message, error.details, error.options);
  }
  return deleted;
}

async function* chunksOfMatches({ db }: IngestContext, caller: Caller, query: Query) {
  let last: Match | undefined;
  do {
    const chunk = await db.query<Match>(sql`
      SELECT asset.id, asset.urn, asset.type, asset.service, asset.refreshed_at
      FROM assets AS asset
      WHERE ${allOf([matches(caller, query), last && sql`asset.id > ${last.id}`])}
      ORDER BY asset.id
      LIMIT ${CHUNK_SIZE}`);
    if (chunk.length > 0) yield chunk;
    last = chunk[CHUNK_SIZE - 1];
  } while (last);
}

function matches(caller: Caller, query: Query): Sql {
  return sql`asset.org_id = ${caller.orgId} AND NOT asset.is_deleted AND ${toSql(query)}`;
}
