import type { Journal } from '../audit/journal.ts';
import { type Identity, identityOf } from '../model/identity.ts';
import type { Probe } from '../model/schemas/probe.ts';
import type { Caller } from '../platform/caller.ts';
import { indexBy } from '../platform/collections.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';

export interface NewProbe extends Omit<Probe, 'asset_urn' | 'created_at'> {
  caller: Caller;
  asset: Identity & { id: string };
}

/**
 * Stores probes with their audit rows, and gives the number that it wrote. A probe whose id is taken is left
 * alone, unless `replace` is set: a run's probe changes as its events arrive.
 */
export async function saveProbes(
  tx: Transaction,
  journal: Journal,
  probes: NewProbe[],
  { replace = false } = {},
): Promise<number> {
  if (probes.length === 0) return 0;
  const given = rowsOf(
    probes.map((probe) => ({ org_id: probe.caller.orgId, asset_id: probe.asset.id, ...probe })),
    {
      org_id: 'uuid',
      id: 'uuid',
      asset_id: 'uuid',
      timestamp: 'timestamptz',
      status: 'text',
      status_reason: 'text',
      metadata: 'jsonb',
    },
  );
  const saved = await tx.query<{ id: string; is_new: boolean }>(
    sql`
      INSERT INTO probes AS stored (org_id, id, asset_id, "timestamp", status, status_reason, metadata)
      SELECT org_id, id, asset_id, "timestamp", status, status_reason, metadata FROM ${given} AS probe
      ON CONFLICT (id, org_id) DO UPDATE
        SET "timestamp" = excluded."timestamp", status = excluded.status,
            status_reason = excluded.status_reason, metadata = excluded.metadata
        WHERE ${replace} AND stored.asset_id = excluded.asset_id
          AND (stored."timestamp", stored.status, stored.status_reason, stored.metadata)
           <> (excluded."timestamp", excluded.status, excluded.status_reason, excluded.metadata)
      RETURNING id, xmax = 0 AS is_new`.prepared(),
  );
  const byId = indexBy(probes, ({ id }) => id);
  for (const { id, is_new } of saved) {
    const { caller, asset, status, status_reason, timestamp } = byId.get(id) as NewProbe;
    journal.record(tx, {
      caller,
      action: is_new ? 'probe.create' : 'probe.update',
      assetId: asset.id,
      data: { id, asset_id: asset.id, ...identityOf(asset), status, status_reason, timestamp },
    });
  }
  return saved.length;
}
