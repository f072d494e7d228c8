import type { Identity } from '../../model/identity.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { RunProbe } from './probe.ts';
import type { Run, RunDetails } from './run.ts';
import type { RunSummary } from './standing.ts';

export async function findRuns(db: Queryable, jobIds: string[]): Promise<(RunSummary & { jobId: string })[]> {
  if (jobIds.length === 0) return [];
  const rows = await db.query<Required<RunSummary> & { jobId: string }>(
    sql`
    SELECT id, job_id AS "jobId", began_at AS "beganAt", last_event_at AS "lastEventAt",
           ended_at AS "endedAt", completed_at AS "completedAt", digest
    FROM openlineage_runs WHERE job_id = ANY (${jobIds})`.prepared(),
  );
  return rows.map((row) => ({
    ...row,
    endedAt: row.endedAt ?? undefined,
    completedAt: row.completedAt ?? undefined,
    digest: row.digest ?? undefined,
  }));
}

export async function findDetails(db: Queryable, orgId: string, ids: string[]) {
  if (ids.length === 0) return [];
  return db.query<{ id: string; details: RunDetails }>(
    sql`
    SELECT id, details FROM openlineage_runs WHERE id = ANY (${ids}) AND org_id = ${orgId}`.prepared(),
  );
}

export function findProbes(db: Queryable, orgId: string, ids: string[]) {
  return db.query<RunProbe & Identity & { id: string }>(
    sql`
    SELECT probe.id, status, status_reason, metadata, "timestamp", asset.urn, asset.type, asset.service
    FROM probes AS probe, LATERAL (SELECT urn, type, service FROM assets WHERE id = probe.asset_id LIMIT 1) AS asset
    WHERE probe.id = ANY (${ids}) AND probe.org_id = ${orgId}`.prepared(),
  );
}

/** The details of a run that was not opened stay as they are stored. */
export function saveRuns(tx: Transaction, orgId: string, runs: { jobId: string; run: Run }[]): void {
  if (runs.length === 0) return;
  const rows = runs.map(({ jobId, run }) => ({
    id: run.id,
    job_id: jobId,
    began_at: run.beganAt,
    last_event_at: run.lastEventAt,
    ended_at: run.endedAt,
    completed_at: run.completedAt,
    digest: run.digest,
    details: run.isOpen ? { links: run.links, outputs: run.outputs } : undefined,
  }));
  const given = rowsOf(rows, {
    id: 'uuid',
    job_id: 'uuid',
    began_at: 'timestamptz',
    last_event_at: 'timestamptz',
    ended_at: 'timestamptz',
    completed_at: 'timestamptz',
    digest: 'text',
    details: 'json',
  });
  tx.send(
    sql`
    INSERT INTO openlineage_runs AS stored
      (org_id, id, job_id, began_at, last_event_at, ended_at, completed_at, digest, details, saved_at)
    SELECT ${orgId}, id, job_id, began_at, last_event_at, ended_at, completed_at, digest, details,
           clock_timestamp()
    FROM ${given} AS given
    ON CONFLICT (id, org_id) DO UPDATE
      SET job_id = excluded.job_id, began_at = excluded.began_at, last_event_at = excluded.last_event_at,
          ended_at = excluded.ended_at, completed_at = excluded.completed_at, digest = excluded.digest,
          details = coalesce(excluded.details, stored.details), saved_at = excluded.saved_at`.prepared(),
  );
}

export function deleteRuns(tx: Transaction, orgId: string, ids: string[]): void {
  if (ids.length > 0)
    tx.send(sql`DELETE FROM openlineage_runs WHERE id = ANY (${ids}) AND org_id = ${orgId}`.prepared());
}

/** For an undo: forgets each job's runs that have had an event since a time. Their probes stay. */
export function forgetRunsSince(tx: Transaction, jobs: { id: string; since: Timestamp }[]): void {
  if (jobs.length === 0) return;
  const times = JSON.stringify(Object.fromEntries(jobs.map(({ id, since }) => [id, since])));
  tx.send(sql`
    DELETE FROM openlineage_runs
    WHERE job_id = ANY (${jobs.map(({ id }) => id)})
      AND saved_at >= date_trunc('milliseconds', (${times}::jsonb ->> job_id::text)::timestamptz)`);
}
