import type { Identity } from '../../model/identity.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { RunProbe } from './probe.ts';
import type { Run } from './run.ts';

/** If more runs of one job overlap, the oldest forget what they named, and so remove no edge on completion. */
const RUNS_KEPT = 100;

export function findRuns(db: Queryable, orgId: string, ids: string[]) {
  return db.query<{ id: string; run: Run }>(sql`
    SELECT id, run FROM openlineage_runs WHERE id = ANY (${ids}) AND org_id = ${orgId}`);
}

export function findProbes(db: Queryable, orgId: string, ids: string[]) {
  return db.query<RunProbe & Identity & { id: string }>(sql`
    SELECT probe.id, status, status_reason, metadata, "timestamp", asset.urn, asset.type, asset.service
    FROM probes AS probe
    JOIN assets AS asset ON asset.id = probe.asset_id
    WHERE probe.id = ANY (${ids}) AND probe.org_id = ${orgId}`);
}

export function saveRuns(tx: Transaction, orgId: string, runs: { id: string; job_id: string; run: Run }[]) {
  const rows = runs.map((row) => ({ ...row, at: row.run.lastEventAt }));
  tx.send(sql`
    INSERT INTO openlineage_runs (org_id, id, job_id, last_event_at, run)
    SELECT ${orgId}, id, job_id, at, run
    FROM ${rowsOf(rows, { id: 'uuid', job_id: 'uuid', at: 'timestamptz', run: 'json' })} AS given
    ON CONFLICT (id, org_id) DO UPDATE SET last_event_at = excluded.last_event_at, run = excluded.run`);
  tx.send(sql`
    DELETE FROM openlineage_runs
    WHERE org_id = ${orgId} AND id = ANY (ARRAY(
      SELECT old.id
      FROM unnest(${[...new Set(runs.map(({ job_id }) => job_id))]}::uuid[]) AS job (id),
      LATERAL (
        SELECT id FROM openlineage_runs WHERE job_id = job.id ORDER BY last_event_at DESC OFFSET ${RUNS_KEPT}
      ) AS old))`);
}
