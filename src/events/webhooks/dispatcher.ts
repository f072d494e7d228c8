import { setMaxListeners } from 'node:events';
import type { WebhookContext } from './context.ts';
import { type DeliveryContext, deliverPage } from './deliver.ts';
import { hasEnabledWebhooks, type Leased, leaseDueWebhooks, releaseLease } from './lease.ts';
import { Sender } from './sender.ts';

/** After a commit here, so that a burst of them costs one look. */
const SOON_MS = 50;
/** For retries that fall due, leases that lapse and what other replicas commit. */
const POLL_MS = 1000;
/** While there is no webhook: one made on another replica is served there meanwhile. */
const IDLE_POLL_MS = 10_000;

/** Looks for webhooks that are due, and delivers to each on its own, so that none waits for another. */
export class Dispatcher {
  private readonly context: DeliveryContext;
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<void>>();
  private next: { at: number; timer: NodeJS.Timeout } | undefined;
  private hasWebhooks = false;
  private isLooking = false;

  constructor(context: WebhookContext) {
    const { signal } = this.stopping;
    setMaxListeners(0, signal); // one for each delivery in flight
    this.context = { ...context, sender: new Sender(context.settings.webhooks), signal };
  }

  start(): void {
    this.context.journal.subscribe((entries) => {
      if (this.hasWebhooks || entries[0]?.action.startsWith('webhook.')) this.lookIn(SOON_MS);
    });
    this.lookIn(SOON_MS);
  }

  /** Cuts deliveries short and gives up their leases, so that another server can go on at once. */
  async stop(): Promise<void> {
    this.stopping.abort();
    clearTimeout(this.next?.timer);
    while (this.running.size > 0) await Promise.all(this.running);
    this.context.sender.close();
  }

  /** Keeps one timer, for the earliest time asked for. */
  private lookIn(ms: number): void {
    const at = performance.now() + ms;
    if (this.stopping.signal.aborted || (this.next && this.next.at <= at)) return;
    clearTimeout(this.next?.timer);
    const timer = setTimeout(() => {
      this.next = undefined;
      if (this.isLooking) this.lookIn(SOON_MS);
      else this.run(this.look());
    }, ms);
    this.next = { at, timer: timer.unref() };
  }

  private async look(): Promise<void> {
    this.isLooking = true;
    try {
      this.hasWebhooks = await hasEnabledWebhooks(this.context);
      if (!this.hasWebhooks) return;
      for (const webhook of await leaseDueWebhooks(this.context)) this.run(this.deliver(webhook));
    } finally {
      this.isLooking = false;
      this.lookIn(this.hasWebhooks ? POLL_MS : IDLE_POLL_MS);
    }
  }

  private async deliver(webhook: Leased): Promise<void> {
    await deliverPage(this.context, webhook).finally(() => releaseLease(this.context, webhook));
    this.lookIn(SOON_MS);
  }

  /** Progress is in the database, so after any failure the next look takes up the work again. */
  private run(work: Promise<void>): void {
    const task = work
      .catch((error) => this.context.log.warn({ reason: error.message }, 'webhook deliveries are delayed'))
      .finally(() => this.running.delete(task));
    this.running.add(task);
  }
}
