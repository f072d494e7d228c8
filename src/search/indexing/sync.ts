import type { WriteContext } from '../../audit/journal.ts';
import { type Caller, requireWriterOf } from '../../platform/caller.ts';
import type { Database } from '../../platform/database/database.ts';
import { allOf, type Sql, sql } from '../../platform/database/sql.ts';
import { ASSET_COLUMNS, type AssetRow } from '../../store/rows.ts';
import { indexAssets } from './index-assets.ts';
import { forgetNumbers } from './numbers.ts';
import { recountReaders } from './readers.ts';

const CHUNK = 200;

/** Rebuilds the search terms of these services' assets, a chunk at a time, while writes go on. */
export async function syncAssets(
  { db, journal }: WriteContext,
  caller: Caller,
  given: string[],
): Promise<void> {
  for (const service of given) requireWriterOf(caller, service);
  const services = given.length > 0 ? given : caller.services;
  let assets = 0;
  for await (const ids of chunksOfIds(db, caller.orgId, services)) {
    // Waiting for one lock while holding others could deadlock with a writer, so busy assets go one by one.
    const done = await reindex(db, caller.orgId, ids, sql`FOR SHARE SKIP LOCKED`);
    for (const id of ids) if (!done.has(id)) await reindex(db, caller.orgId, [id], sql`FOR SHARE`);
    assets += ids.length;
  }
  await db.transaction(async (tx) =>
    journal.record(tx, { caller, action: 'search.sync', data: { services, assets } }),
  );
}

async function* chunksOfIds(db: Database, orgId: string, services: string[]) {
  for (let last: string | undefined; ; ) {
    const rows = await db.query<{ id: string }>(sql`
      SELECT id FROM assets
      WHERE ${allOf([sql`org_id = ${orgId}`, services.length && sql`service = ANY (${services})`, last && sql`id > ${last}`])}
      ORDER BY id
      LIMIT ${CHUNK}`);
    if (rows.length === 0) return;
    yield rows.map(({ id }) => id);
    last = rows.at(-1)?.id;
  }
}

function reindex(db: Database, orgId: string, ids: string[], lock: Sql): Promise<Set<string>> {
  return db.transaction(
    async (tx) => {
      const rows = await tx.query<AssetRow>(
        sql`SELECT ${ASSET_COLUMNS} FROM assets AS asset WHERE id = ANY (${ids}) ${lock}`,
      );
      const locked = rows.map(({ id }) => id);
      // An asset that SQL has left without numbers would keep its row.
      forgetNumbers(tx, locked);
      await indexAssets(
        tx,
        orgId,
        rows.map((after) => ({ after })),
      );
      recountReaders(tx, orgId, locked);
      return new Set(locked);
    },
    { byKey: true },
  );
}
