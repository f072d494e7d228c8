import { v7 as uuid } from 'uuid';
import type { JournalEntry, WriteContext } from '../audit/journal.ts';
import { identityOf } from '../model/identity.ts';
import type { Caller } from '../platform/caller.ts';
import { sql } from '../platform/database/sql.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { type AssetReference, findAssetHead } from '../store/find.ts';
import type { AssetHead } from '../store/rows.ts';
import { isStarOf, notStarred } from './read.ts';

/** Gives the star's id, which stays the same if the asset is starred again. */
export function star(
  { db, journal }: WriteContext,
  caller: Caller,
  reference: AssetReference,
): Promise<string> {
  return db.transaction(async (tx) => {
    const asset = await findAssetHead(tx, caller.orgId, reference);
    const [earlier] = await tx.query<{ id: string }>(sql`
      SELECT id FROM stars WHERE asset_id = ${asset.id} AND ${isStarOf(caller.user)}`);
    if (earlier) return earlier.id;
    const id = uuid();
    // DO NOTHING would not return the row that is in the way.
    const [stored] = await tx.query<{ id: string }>(sql`
      INSERT INTO stars (org_id, id, asset_id, user_id, stargazer)
      VALUES (${caller.orgId}, ${id}, ${asset.id}, ${caller.user.id}, ${stringifyJson(caller.user)})
      ON CONFLICT (asset_id, user_id) DO UPDATE SET id = stars.id
      RETURNING id`);
    if (stored && stored.id !== id) return stored.id;
    journal.record(tx, starEntry(caller, 'star.create', asset));
    return id;
  });
}

export function unstar(
  { db, journal }: WriteContext,
  caller: Caller,
  reference: AssetReference,
): Promise<void> {
  return db.transaction(async (tx) => {
    const asset = await findAssetHead(tx, caller.orgId, { ...reference, include_deleted: true });
    const [removed] = await tx.query(sql`
      DELETE FROM stars WHERE asset_id = ${asset.id} AND ${isStarOf(caller.user)} RETURNING id`);
    if (!removed) throw notStarred(asset);
    journal.record(tx, starEntry(caller, 'star.delete', asset));
  });
}

function starEntry(caller: Caller, action: string, asset: AssetHead): JournalEntry {
  return { caller, action, assetId: asset.id, data: { asset_id: asset.id, ...identityOf(asset) } };
}
