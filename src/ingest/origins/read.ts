import { z } from 'zod';
import { NO_CONTENT } from '../../model/content.ts';
import { identityOf } from '../../model/identity.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, sql } from '../../platform/database/sql.ts';
import { readPage } from '../../platform/http/pages.ts';
import { type CursorQuery, decodeCursor } from '../../platform/http/paging.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { AssetRow } from '../../store/rows.ts';
import { loadStatements } from '../statement-store.ts';
import { deriveAsset } from '../statements/derive.ts';
import { toStatement } from '../statements/released.ts';
import { BY_HAND } from '../statements/statement.ts';
import type { DescribedAsset, Origin, OriginStatement } from './schema.ts';

export function listOrigins(db: Queryable, orgId: string, query: CursorQuery) {
  const after = query.cursor ? decodeCursor(query.cursor, z.string()) : BY_HAND;
  const ordered = sql`
    SELECT origin, count(*) FILTER (WHERE NOT asset.is_deleted) AS assets, max(spoke_at) AS last_spoke_at
    FROM asset_statements AS said
    JOIN assets AS asset ON asset.id = said.asset_id
    WHERE said.org_id = ${orgId} AND origin > ${after}
    GROUP BY origin
    ORDER BY origin`;
  return readPage<Origin>(db, ordered, query, ({ origin }) => origin);
}

/** An importer compares these with what it finds, and dates its own evidence by `now`. */
export async function listDescribedAssets(db: Queryable, orgId: string, origin: string, query: CursorQuery) {
  const ordered = sql`
    SELECT asset.id, asset.urn, asset.type, asset.service, asset.name, asset.is_deleted,
           coalesce(said.statement -> 'notes', '{}') AS notes
    FROM asset_statements AS said
    JOIN assets AS asset ON asset.id = said.asset_id
    WHERE ${allOf([
      sql`said.org_id = ${orgId} AND origin = ${origin}`,
      query.cursor && sql`said.asset_id > ${decodeCursor(query.cursor, z.uuid())}`,
    ])}
    ORDER BY said.asset_id`;
  const [page, [clock]] = await Promise.all([
    readPage<DescribedAsset>(db, ordered, query, ({ id }) => id),
    db.query<{ now: Timestamp }>(sql`SELECT date_trunc('milliseconds', clock_timestamp()) AS now`),
  ]);
  return { ...page, now: clock?.now as Timestamp };
}

/** Who says what about one asset. */
export async function listStatements(db: Queryable, asset: AssetRow): Promise<OriginStatement[]> {
  const rows = await loadStatements(db, [asset.id]);
  return rows
    .filter(({ origin }) => origin !== BY_HAND)
    .map(({ origin, statement: stored }) => {
      const statement = toStatement(stored, asset);
      const alone = deriveAsset(new Map([[origin, statement]]), NO_CONTENT, asset.service);
      const { evidence, evidenceAt: evidence_at } = statement;
      return { origin, evidence, evidence_at, asset: { ...identityOf(asset), ...alone } };
    });
}
