import { describeAsset, type Identity } from '../model/identity.ts';
import type { Asset } from '../model/schemas/asset.ts';
import type { Caller } from '../platform/caller.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import { notFound } from '../platform/errors.ts';
import { readOffsetPage } from '../platform/http/pages.ts';
import type { CursorQuery } from '../platform/http/paging.ts';
import { idsOf, toUser, type User } from '../platform/users.ts';
import { type AssetReference, findAssetHead, findAssetWith } from '../store/find.ts';
import { ASSET_COLUMNS, type AssetRow, toAsset } from '../store/rows.ts';

export const notStarred = (asset: Identity) => notFound(`the caller has not starred ${describeAsset(asset)}`);

const UUID = sql`nullif(stargazer ->> 'uuid', '')`;

/** A condition on `stars`. Compass's clients may name a caller by the uuid alone. */
export function isStarOf(user: User): Sql {
  const byId = sql`user_id = ANY (${idsOf(user)}::text[])`;
  return user.email ? byId : sql`(${byId} OR ${UUID} = ${user.uuid})`;
}

const isStarOfNamed = (name: string) => sql`(
  user_id IN (${name}, ${toUser({ email: name }).id}) OR ${UUID} = ${name}
  OR lower(nullif(stargazer ->> 'email', '')) = lower(${name}))`;

/** The live assets that the caller, or a user named by id, email or uuid, has starred. The latest star comes first. */
export async function listStarred(db: Queryable, orgId: string, user: User | string, query: CursorQuery) {
  const starred = sql`
    SELECT ${ASSET_COLUMNS}
    FROM (
      SELECT asset_id, max(created_at) AS created_at
      FROM stars
      WHERE org_id = ${orgId} AND ${typeof user === 'string' ? isStarOfNamed(user) : isStarOf(user)}
      GROUP BY asset_id
    ) AS star
    JOIN assets AS asset ON asset.id = star.asset_id
    WHERE NOT asset.is_deleted
    ORDER BY star.created_at DESC, asset.id`;
  const page = await readOffsetPage<AssetRow>(db, starred, query);
  return { ...page, data: page.data.map(toAsset) };
}

export async function findStarred(db: Queryable, caller: Caller, reference: AssetReference): Promise<Asset> {
  const columns = sql`${ASSET_COLUMNS},
    EXISTS (SELECT FROM stars WHERE asset_id = asset.id AND ${isStarOf(caller.user)}) AS is_starred`;
  const row = await findAssetWith<AssetRow & { is_starred: boolean }>(db, caller.orgId, reference, columns);
  if (!row.is_starred) throw notStarred(row);
  return toAsset(row);
}

export async function listStargazers(db: Queryable, orgId: string, query: AssetReference & CursorQuery) {
  const asset = await findAssetHead(db, orgId, { ...query, include_deleted: true });
  const stars = sql`SELECT stargazer FROM stars WHERE asset_id = ${asset.id} ORDER BY created_at DESC, user_id`;
  const page = await readOffsetPage<{ stargazer: User }>(db, stars, query);
  return { ...page, data: page.data.map(({ stargazer }) => stargazer) };
}
