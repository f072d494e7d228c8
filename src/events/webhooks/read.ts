import type { Queryable } from '../../platform/database/connection.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import { notFound, quote } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import type { Page } from '../../platform/http/paging.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Filter } from '../schema.ts';
import type { Result, Webhook } from './schema.ts';
import { maskUrl } from './url.ts';
import type { Vault } from './vault.ts';

export interface WebhookRow {
  id: string;
  org_id: string;
  created_at: Timestamp;
  updated_at: Timestamp;
  origin: string;
  sealed_url: string;
  sealed_secret: string;
  filter: Filter;
  enabled: boolean;
  revision: number;
  position: number;
  last_result: Result | null;
  failures: number;
  retry_at: Timestamp | null;
  is_expired: boolean;
}

const COLUMNS = sql`
  webhooks.*,
  EXISTS (SELECT FROM audit_horizons WHERE org_id = webhooks.org_id AND pruned_through > position) AS is_expired`;

export function listWebhooks(db: Queryable, orgId: string, page: Page): Promise<WebhookRow[]> {
  return db.query(sql`
    SELECT ${COLUMNS} FROM webhooks
    WHERE org_id = ${orgId}
    ORDER BY created_at, id
    LIMIT ${page.size} OFFSET ${page.offset}`);
}

export async function findWebhook(db: Queryable, orgId: string, id: string, lock: Sql = sql``) {
  const [row] = await db.query<WebhookRow>(sql`
    SELECT ${COLUMNS} FROM webhooks WHERE org_id = ${orgId} AND id = ${isUuid(id) ? id : null} ${lock}`);
  if (!row) throw notFound(`there is no webhook with the id ${quote(id)}`);
  return row;
}

export function toWebhook(row: WebhookRow, vault: Vault): Webhook {
  const { id, filter, enabled, failures, retry_at, last_result, created_at, updated_at } = row;
  return {
    id,
    url: maskUrl(vault.open(row.sealed_url) ?? row.origin),
    filter,
    enabled,
    state: stateOf(row),
    cursor: String(row.position),
    failures,
    retry_at,
    last_result,
    created_at,
    updated_at,
  };
}

function stateOf({ is_expired, enabled, failures }: WebhookRow): Webhook['state'] {
  if (is_expired) return 'expired';
  if (!enabled) return 'paused';
  return failures > 0 ? 'failing' : 'active';
}
