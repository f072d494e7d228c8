import { Webhook as Signer } from 'standardwebhooks';
import { stringifyJson } from '../../platform/json/text.ts';
import { VERSION } from '../../platform/version.ts';
import { readEvents } from '../read.ts';
import type { FeedEvent } from '../schema.ts';
import { backOff } from './back-off.ts';
import type { WebhookContext } from './context.ts';
import { type Leased, type Progress, saveProgress } from './lease.ts';
import type { Result } from './schema.ts';
import type { Message, Sender } from './sender.ts';
import type { Vault } from './vault.ts';

/** By Standard Webhooks, a receiver says with this status that it wants no more. */
const GONE = 410;
const PAGE_SIZE = 200;
/** A commit for every event would compete with writes. A crash or an edit repeats what was sent in this time. */
const SAVE_EVERY_MS = 250;

export interface DeliveryContext extends WebhookContext {
  sender: Sender;
  /** Aborts when the server stops. */
  signal: AbortSignal;
}

/** Sends a webhook its next page of events, one by one, up to the first failure. */
export async function deliverPage(context: DeliveryContext, webhook: Leased): Promise<void> {
  const { org_id: orgId, filter, position: cursor } = webhook;
  const page = await readEvents(context.db, { orgId, filter, cursor, size: PAGE_SIZE, direction: 'asc' });
  let progress: Progress = { position: cursor, failures: webhook.failures };
  let savedAt = -Infinity;

  for (const event of page.data) {
    // Saving also renews the lease, so that it outlasts the attempt, and finds out about an edit.
    if (performance.now() - savedAt >= SAVE_EVERY_MS) {
      savedAt = performance.now();
      if (!(await saveProgress(context, webhook, progress))) return;
    }
    const result = await attempt(context, webhook, event);
    if (result.error) {
      await saveProgress(context, webhook, afterFailure(context, webhook, progress, result));
      return;
    }
    progress = { position: Number(event.id), failures: 0, result };
  }
  await saveProgress(context, webhook, { ...progress, position: Number(page.next_cursor) });
}

function afterFailure(
  { settings, log, signal }: DeliveryContext,
  { id }: Leased,
  progress: Progress,
  result: Result,
): Progress {
  if (signal.aborted) return progress; // not the receiver's failure
  const failures = progress.failures + 1;
  log.warn({ webhook: id, failures, reason: result.error }, 'could not deliver to a webhook');
  if (result.status === GONE) return { ...progress, failures, result, isGone: true };
  return { ...progress, failures, result, retryInMs: backOff(failures, settings.webhooks, Math.random()) };
}

async function attempt(
  { sender, vault, signal }: DeliveryContext,
  webhook: Leased,
  event: FeedEvent,
): Promise<Result> {
  const now = new Date();
  const about = { event_id: event.id, timestamp: now.toISOString() };
  try {
    const status = await sender.post(signed(vault, webhook, event, now), signal);
    return { ...about, status, error: faultOf(status) };
  } catch (error) {
    // Failing at each of several addresses gives a code and no message.
    const { message, code = 'the request failed' } = error as NodeJS.ErrnoException;
    return { ...about, status: 0, error: (message || code).trim().slice(0, 300) };
  }
}

function signed(vault: Vault, webhook: Leased, event: FeedEvent, now: Date): Message {
  const [url, secret] = [vault.open(webhook.sealed_url), vault.open(webhook.sealed_secret)];
  if (!url || !secret) {
    throw new Error(
      'its URL or secret is under another webhooks.secret_key; restore that, or PATCH url and rotate_secret',
    );
  }
  const id = `${webhook.id}_${event.id}`;
  const body = stringifyJson(event);
  const headers = {
    'content-type': 'application/json',
    'user-agent': `cairn/${VERSION}`,
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Signer(secret).sign(id, now, body),
  };
  return { url: new URL(url), headers, body };
}

function faultOf(status: number): string {
  if (status >= 200 && status < 300) return '';
  if (status === GONE)
    return 'the receiver replied 410, so the webhook is paused; PATCH enabled to resume it';
  const hint = status >= 300 && status < 400 ? '; redirects are not followed, so give the final URL' : '';
  return `the receiver replied ${status}${hint}`;
}
