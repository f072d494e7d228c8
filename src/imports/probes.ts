import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import { ApiError } from '../platform/errors.ts';
import { lockHolders } from './holders.ts';
import type { Importer } from './session.ts';

export const importProbes: Importer<'probes'> = async (session, items) => {
  const holders = await lockHolders(session, items);
  const rows = items.flatMap((item, index) => {
    const asset = holders[index];
    return asset instanceof ApiError ? [] : { ...item, asset_id: asset?.id, metadata: item.metadata ?? {} };
  });
  const given = rowsOf(rows, {
    id: 'uuid',
    asset_id: 'uuid',
    timestamp: 'timestamptz',
    created_at: 'timestamptz',
    status: 'text',
    status_reason: 'text',
    metadata: 'jsonb',
  });
  const created = await session.tx.query<{ id: string }>(sql`
    INSERT INTO probes (org_id, id, asset_id, "timestamp", created_at, status, status_reason, metadata)
    SELECT ${session.caller.orgId}, id, asset_id, "timestamp", created_at, status, status_reason, metadata
    FROM ${given} AS probe
    ON CONFLICT DO NOTHING
    RETURNING id`);
  const ids = new Set(created.map(({ id }) => id));
  return items.map(({ id }, index) => {
    const asset = holders[index];
    return asset instanceof ApiError ? asset : { outcome: ids.delete(id) ? 'created' : 'unchanged' };
  });
};
