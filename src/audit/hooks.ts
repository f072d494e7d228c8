import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyRequest } from 'fastify';
import type { App } from '../platform/http/app.ts';
import { storableText } from '../platform/json/text.ts';
import type { CommittedEntry, WriteContext } from './journal.ts';
import { storableObject } from './storable.ts';

type Awaitable<T> = T | Promise<T>;

export type AuditSink = (entry: CommittedEntry) => unknown;
export type ActorExtractor = (request: FastifyRequest) => Awaitable<string | undefined>;
export type MetadataExtractor = (request: FastifyRequest) => Awaitable<object | undefined>;

/** What a program that embeds Cairn adds to the audit trail. */
export interface AuditHooks {
  sinks: AuditSink[];
  actor?: ActorExtractor;
  metadata: MetadataExtractor[];
}

export const noAuditHooks = (): AuditHooks => ({ sinks: [], metadata: [] });

/** How long a stop waits for sinks that are still delivering. */
const DRAIN_MS = 5000;

export function registerAuditHooks(app: App, context: WriteContext, hooks: AuditHooks): void {
  if (hooks.sinks.length > 0) feedSinks(app, context, hooks.sinks);
  if (!hooks.actor && hooks.metadata.length === 0) return;
  // Not onRequest, so that an extractor sees what the program's own hooks have put on the request.
  app.addHook('preHandler', async (request) => {
    if (request.caller) await extract(request, hooks);
  });
}

/** An extractor that fails leaves the audit row as Cairn would have written it. */
async function extract(request: FastifyRequest, hooks: AuditHooks): Promise<void> {
  try {
    const actor = await hooks.actor?.(request);
    if (actor) request.caller.actor = storableText(actor);
  } catch (err) {
    request.log.error({ err }, 'the actor extractor failed');
  }
  for (const extractor of hooks.metadata) {
    try {
      addMetadata(request, (await extractor(request)) ?? {});
    } catch (err) {
      request.log.error({ err }, 'a metadata extractor failed');
    }
  }
}

function feedSinks(app: App, { journal, log }: WriteContext, sinks: AuditSink[]): void {
  const deliveries = new Set<Promise<void>>();
  const deliver = async (sink: AuditSink, entry: CommittedEntry) => {
    try {
      // A copy, because the reply to the request may share these objects.
      await sink(structuredClone(entry));
    } catch (err) {
      log.error({ err, audit_id: entry.id, action: entry.action }, 'an audit sink failed');
    }
  };
  journal.subscribe((entries) => {
    for (const entry of entries) {
      for (const sink of sinks) {
        const delivery = deliver(sink, entry).finally(() => deliveries.delete(delivery));
        deliveries.add(delivery);
      }
    }
  });
  app.addHook('onClose', async () => {
    const patience = new AbortController();
    await Promise.race([Promise.all(deliveries), sleep(DRAIN_MS, undefined, patience)]);
    patience.abort();
  });
}

export function addMetadata({ caller }: FastifyRequest, metadata: object): void {
  // A public route has no caller, and a program's hook runs on those too.
  if (caller) caller.metadata = { ...caller.metadata, ...storableObject(metadata) };
}
