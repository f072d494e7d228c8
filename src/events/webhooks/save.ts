import { randomBytes } from 'node:crypto';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../../platform/caller.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { conflict, invalid } from '../../platform/errors.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { readExtent } from '../extent.ts';
import { positionOf } from '../read.ts';
import { filterSchema } from '../schema.ts';
import { isRuledOut, refusalOf } from './address.ts';
import type { WebhookContext } from './context.ts';
import { findWebhook, listWebhooks, toWebhook, type WebhookRow } from './read.ts';
import type { NewWebhook, WebhookPatch, WebhookWithSecret } from './schema.ts';
import { isMasked } from './url.ts';
import { isReadable } from './vault.ts';

/** Each is delivered to independently of the others, so their number is what bounds the work. */
const MAX_PER_ORGANIZATION = 100;

const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;

export async function createWebhook(context: WebhookContext, caller: Caller, input: NewWebhook) {
  const { db, vault } = context;
  const { origin, sealed_url } = sealUrl(context, input.url);
  const [id, secret] = [uuid(), newSecret()];
  const created = await db.transaction(async (tx) => {
    // Requests take turns, so that each counts the webhooks of those before it.
    tx.send(sql`SELECT FROM organizations WHERE id = ${caller.orgId} FOR NO KEY UPDATE`);
    const [last] = await listWebhooks(tx, caller.orgId, { size: 1, offset: MAX_PER_ORGANIZATION - 1 });
    if (last) throw conflict(`an organization may have ${MAX_PER_ORGANIZATION} webhooks; delete one first`);
    const position = positionOf(input.cursor ?? 'latest', await readExtent(tx, caller.orgId));
    tx.send(sql`
      INSERT INTO webhooks (id, org_id, origin, sealed_url, sealed_secret, filter, enabled, position)
      VALUES (${id}, ${caller.orgId}, ${origin}, ${sealed_url}, ${vault.seal(secret)},
              ${stringifyJson(input.filter ?? filterSchema.parse({}))}, ${input.enabled}, ${position})`);
    const row = await findWebhook(tx, caller.orgId, id);
    record(context, tx, caller, 'create', row);
    return row;
  });
  if (!context.settings.webhooks.secret_key) {
    context.log.warn(
      { webhook: id },
      "a webhook's URL and secret are stored readable; set webhooks.secret_key",
    );
  }
  return { ...toWebhook(created, vault), secret };
}

/** Any edit, even an empty one, also ends a back-off: the next attempt is made at once. */
export function updateWebhook(context: WebhookContext, caller: Caller, id: string, patch: WebhookPatch) {
  const { db, vault } = context;
  return db.transaction<WebhookWithSecret>(async (tx) => {
    const stored = await findWebhook(tx, caller.orgId, id, sql`FOR UPDATE`);
    // The masked URL of a GET may be sent back, and must not replace the real one.
    const url = patch.url === toWebhook(stored, vault).url && isMasked(patch.url) ? undefined : patch.url;
    const { origin, sealed_url } = url ? sealUrl(context, url) : stored;
    const secret = patch.rotate_secret ? newSecret() : undefined;
    const position =
      patch.cursor === undefined
        ? stored.position
        : positionOf(patch.cursor, await readExtent(tx, caller.orgId));
    tx.send(sql`
      UPDATE webhooks
      SET origin = ${origin}, sealed_url = ${sealed_url},
          sealed_secret = ${secret ? vault.seal(secret) : stored.sealed_secret},
          filter = ${stringifyJson(patch.filter ?? stored.filter)}, enabled = ${patch.enabled ?? stored.enabled},
          position = ${position}, failures = 0, retry_at = NULL, revision = revision + 1, updated_at = now()
      WHERE id = ${id}`);
    const row = await findWebhook(tx, caller.orgId, id);
    record(context, tx, caller, 'update', row, { fields: Object.keys(patch) });
    return { ...toWebhook(row, vault), secret };
  });
}

export function deleteWebhook(context: WebhookContext, caller: Caller, id: string): Promise<void> {
  return context.db.transaction(async (tx) => {
    record(context, tx, caller, 'delete', await findWebhook(tx, caller.orgId, id, sql`FOR UPDATE`));
    tx.send(sql`DELETE FROM webhooks WHERE id = ${id}`);
  });
}

/** Brings under the present key what was stored without one, or under the one before. */
export async function resealWebhooks({ db, vault }: WebhookContext): Promise<void> {
  await db.transaction(async (tx) => {
    const rows = await tx.query<WebhookRow>(sql`SELECT * FROM webhooks ORDER BY id FOR UPDATE`);
    for (const { id, sealed_url, sealed_secret } of rows) {
      tx.send(sql`
        UPDATE webhooks SET sealed_url = ${vault.reseal(sealed_url)}, sealed_secret = ${vault.reseal(sealed_secret)}
        WHERE id = ${id}`);
    }
  });
}

export async function warnOfReadableSecrets({ db, log }: WebhookContext): Promise<void> {
  const rows = await db.query<WebhookRow>(sql`SELECT sealed_url, sealed_secret FROM webhooks`);
  const webhooks = rows.filter((row) => isReadable(row.sealed_url) || isReadable(row.sealed_secret)).length;
  if (webhooks === 0) return;
  log.warn(
    { webhooks },
    "webhooks' URLs and secrets are stored in the clear; set webhooks.secret_key to encrypt them",
  );
}

function sealUrl({ settings, vault }: WebhookContext, text: string) {
  if (isMasked(text)) throw invalid('url', 'has a part masked as ***; give it in full');
  const url = new URL(text);
  if (isRuledOut(url, settings.webhooks.allowed_hosts)) throw invalid('url', refusalOf(url.hostname));
  return { origin: url.origin, sealed_url: vault.seal(url.href) };
}

function record(
  context: WebhookContext,
  tx: Transaction,
  caller: Caller,
  verb: string,
  row: WebhookRow,
  more = {},
) {
  const { id, origin, filter, enabled, position } = row;
  context.journal.record(tx, {
    caller,
    action: `webhook.${verb}`,
    data: { id, origin, filter, enabled, cursor: String(position), ...more },
  });
}
