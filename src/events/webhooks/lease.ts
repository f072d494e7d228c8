import { randomUUID } from 'node:crypto';
import type { Context } from '../../platform/context.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import { extentOf } from '../extent.ts';
import type { WebhookRow } from './read.ts';
import type { Result } from './schema.ts';

/** How much longer than one delivery a lease lasts. */
const MARGIN_MS = 10_000;

export type Leased = Omit<WebhookRow, 'is_expired'> & { lease: string };

export interface Progress {
  position: number;
  failures: number;
  /** Of the latest attempt under this lease. */
  result?: Result;
  retryInMs?: number;
  /** The receiver wants no more, so the webhook is paused. */
  isGone?: boolean;
}

const fromNow = (ms: number | undefined): Sql => sql`now() + ${ms ?? null}::float * interval '1 millisecond'`;
const leaseEnd = ({ settings }: Context) => fromNow(settings.webhooks.timeout + MARGIN_MS);

export async function hasEnabledWebhooks({ db }: Context): Promise<boolean> {
  return (await db.query(sql`SELECT FROM webhooks WHERE enabled LIMIT 1`)).length > 0;
}

/** Takes every webhook that has journal rows ahead of it, and that is neither backing off nor being delivered to. */
export function leaseDueWebhooks(context: Context): Promise<Leased[]> {
  const due = sql`
    WITH due AS MATERIALIZED (
      SELECT id
      FROM webhooks, LATERAL (${extentOf(sql`webhooks.org_id`)}) AS extent
      WHERE enabled AND position >= extent.horizon AND position < extent.head
        AND (retry_at IS NULL OR retry_at <= now())
        AND (leased_until IS NULL OR leased_until <= now())
      FOR UPDATE OF webhooks SKIP LOCKED
    )
    UPDATE webhooks SET lease = ${randomUUID()}, leased_until = ${leaseEnd(context)}
    FROM due WHERE webhooks.id = due.id
    RETURNING webhooks.*`;
  // A transaction checks the schema, so a server of an older release delivers nothing.
  return context.db.transaction((tx) => tx.query(due));
}

/** Saves progress and renews the lease. False if the webhook was edited, deleted or taken over meanwhile. */
export async function saveProgress(context: Context, webhook: Leased, progress: Progress): Promise<boolean> {
  const saved = await context.db.query(sql`
    UPDATE webhooks
    SET position = ${progress.position}, failures = ${progress.failures}, retry_at = ${fromNow(progress.retryInMs)},
        enabled = ${!progress.isGone}, last_result = coalesce(${progress.result ?? null}, last_result), leased_until = ${leaseEnd(context)}
    WHERE id = ${webhook.id} AND lease = ${webhook.lease} AND revision = ${webhook.revision}
    RETURNING id`);
  return saved.length > 0;
}

export async function releaseLease({ db }: Context, { id, lease }: Leased): Promise<void> {
  await db.query(
    sql`UPDATE webhooks SET lease = NULL, leased_until = NULL WHERE id = ${id} AND lease = ${lease}`,
  );
}
