import type { BatchQuery, EventBatchReply } from '../../openlineage/schema.ts';
import type { Transport } from '../transport.ts';

export type { EventBatchReply };

/** Repeats of an event do not change the result, so both calls are retried. */
export function openLineage(http: Transport) {
  return {
    send: (event: unknown) =>
      http.request<unknown>('POST', '/api/v1/lineage', { body: event, repeatable: true }),
    batch: (events: unknown[], query?: Partial<BatchQuery>) =>
      http.request<EventBatchReply>('POST', '/api/v1/lineage/batch', {
        body: events,
        query,
        repeatable: true,
      }),
  };
}
