import { describeAsset, type Identity } from '../model/identity.ts';
import { indexBy } from '../platform/collections.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import { type ApiError, notFound } from '../platform/errors.ts';
import type { AssetHead } from '../store/rows.ts';
import type { ImportSession } from './session.ts';

/**
 * The asset that each tag, probe or star belongs to, locked as the write path would lock it. One that was
 * ingested here before the import has another id, and is found by its identity.
 */
export async function lockHolders(
  { tx, caller }: ImportSession,
  items: { asset: Identity & { id: string } }[],
): Promise<(AssetHead | ApiError)[]> {
  const wanted = items.map(({ asset }) => asset);
  const ids = await tx.query<{ id: string | null }>(sql`
    SELECT coalesce(
      (SELECT id FROM assets WHERE id = wanted.id AND org_id = ${caller.orgId}),
      (SELECT id FROM assets
       WHERE urn = wanted.urn AND type = wanted.type AND service = wanted.service AND org_id = ${caller.orgId})) AS id
    FROM ${rowsOf(wanted, { id: 'uuid', urn: 'text', type: 'text', service: 'text' })} AS wanted
    ORDER BY ordinal`);
  const assets = await tx.query<AssetHead>(sql`
    SELECT id, urn, type, service, version, is_deleted, created_at FROM assets
    WHERE id = ANY (${ids.flatMap(({ id }) => id ?? [])}::uuid[])
    ORDER BY urn, type, service FOR NO KEY UPDATE`);
  const byId = indexBy(assets, ({ id }) => id);
  return wanted.map(
    (asset, index) =>
      byId.get(ids[index]?.id ?? '') ?? notFound(`its asset, ${describeAsset(asset)}, has not been imported`),
  );
}
