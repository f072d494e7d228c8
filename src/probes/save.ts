import type { Journal } from '../audit/journal.ts';
import { type Identity, identityOf } from '../model/identity.ts';
import type { Probe } from '../model/schemas/probe.ts';
import type { Caller } from '../platform/caller.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { stringifyJson } from '../platform/json/text.ts';

export interface NewProbe extends Omit<Probe, 'asset_urn' | 'created_at'> {
  asset: Identity & { id: string };
}

/**
 * Stores a probe and its audit row, and says whether it wrote anything. A probe whose id is taken is left
 * alone, unless `replace` is set: a run's probe changes as its events arrive.
 */
export async function saveProbe(
  tx: Transaction,
  journal: Journal,
  caller: Caller,
  probe: NewProbe,
  { replace = false } = {},
): Promise<boolean> {
  const { id, asset, status, status_reason, timestamp } = probe;
  const [saved] = await tx.query<{ is_new: boolean }>(sql`
    INSERT INTO probes AS stored (org_id, id, asset_id, "timestamp", status, status_reason, metadata)
    VALUES (${caller.orgId}, ${id}, ${asset.id}, ${timestamp}, ${status}, ${status_reason},
            ${stringifyJson(probe.metadata)})
    ON CONFLICT (id, org_id) DO UPDATE
      SET "timestamp" = excluded."timestamp", status = excluded.status,
          status_reason = excluded.status_reason, metadata = excluded.metadata
      WHERE ${replace} AND stored.asset_id = excluded.asset_id
        AND (stored."timestamp", stored.status, stored.status_reason, stored.metadata)
         <> (excluded."timestamp", excluded.status, excluded.status_reason, excluded.metadata)
    RETURNING xmax = 0 AS is_new`);
  if (!saved) return false;
  journal.record(tx, {
    caller,
    action: saved.is_new ? 'probe.create' : 'probe.update',
    assetId: asset.id,
    data: { id, asset_id: asset.id, ...identityOf(asset), status, status_reason, timestamp },
  });
  return true;
}
