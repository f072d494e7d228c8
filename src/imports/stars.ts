import { hash } from 'node:crypto';
import { v7 as uuid } from 'uuid';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import { ApiError } from '../platform/errors.ts';
import type { AssetHead } from '../store/rows.ts';
import { lockHolders } from './holders.ts';
import { asLocalUser, type Importer } from './session.ts';

/** Each star is imported once, so one that its owner has since taken off stays off. */
export const importStars: Importer<'stars'> = async (session, items) => {
  const { orgId } = session.caller;
  const holders = await lockHolders(session, items);
  const stars = items.map(({ user, created_at }, index) => {
    const [asset, stargazer] = [holders[index] as AssetHead | ApiError, asLocalUser(user)];
    if (asset instanceof ApiError) return asset;
    const key = hash('sha256', `${asset.id} ${stargazer.id}`, 'base64url');
    return { key, id: uuid(), asset_id: asset.id, created_at, stargazer };
  });
  const given = rowsOf(
    stars.flatMap((star) => (star instanceof ApiError ? [] : star)),
    { key: 'text', id: 'uuid', asset_id: 'uuid', created_at: 'timestamptz', stargazer: 'jsonb' },
  );
  const created = await session.tx.query<{ key: string }>(sql`
    WITH given AS (SELECT * FROM ${given} AS given), noted AS (
      INSERT INTO imported_records (org_id, kind, key, asset_id)
      SELECT ${orgId}, 'star', key, asset_id FROM given
      ON CONFLICT DO NOTHING
      RETURNING key
    ), saved AS (
      INSERT INTO stars (org_id, id, asset_id, created_at, user_id, stargazer)
      SELECT ${orgId}, id, asset_id, created_at, stargazer ->> 'id', stargazer FROM given
      WHERE (key IN (SELECT key FROM noted)) IS TRUE
      ON CONFLICT DO NOTHING
    )
    SELECT key FROM noted`);
  const keys = new Set(created.map(({ key }) => key));
  return stars.map((star) =>
    star instanceof ApiError ? star : { outcome: keys.delete(star.key) ? 'created' : 'unchanged' },
  );
};
