import type { Probe } from '../../model/schemas/probe.ts';
import { byOffset, type PageQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export type ProbeInput = Pick<Probe, 'status'> &
  Partial<Pick<Probe, 'id' | 'status_reason' | 'metadata' | 'timestamp'>>;

export function probes(http: Transport) {
  const list = (id: string, query?: AssetChoice & PageQuery) =>
    http.data<Probe[]>('GET', path`/assets/${id}/probes`, { query });

  return {
    /** Newest first. */
    list,
    iterate: (id: string, query: AssetChoice & PageQuery = {}) => byOffset(query, (page) => list(id, page)),
    create: (id: string, body: ProbeInput, query?: AssetChoice) =>
      http.request<{ id: string }>('POST', path`/assets/${id}/probes`, { body, query }),
  };
}
