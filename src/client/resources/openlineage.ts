import type { Transport } from '../transport.ts';

export interface OpenLineageBatchReply {
  status: string;
  summary: { received: number; successful: number; failed: number };
  failed_events: { index: number; reason: string; retriable: boolean }[];
}

/** Repeats of an event do not change the result, so both calls are retried. */
export function openLineage(http: Transport) {
  return {
    send: (event: unknown) =>
      http.request<unknown>('POST', '/api/v1/lineage', { body: event, repeatable: true }),
    batch: (events: unknown[]) =>
      http.request<OpenLineageBatchReply>('POST', '/api/v1/lineage/batch', {
        body: events,
        repeatable: true,
      }),
  };
}
