import type { Probe } from '../../model/schemas/probe.ts';
import { byCursor, type CursorQuery, type OffsetPage, type PageQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export type ProbeInput = Pick<Probe, 'status'> &
  Partial<Pick<Probe, 'id' | 'status_reason' | 'metadata' | 'timestamp'>>;

export function probes(http: Transport) {
  return {
    /** Newest first. */
    list: (id: string, query?: AssetChoice & PageQuery) =>
      http.data<Probe[]>('GET', path`/assets/${id}/probes`, { query }),
    iterate: (id: string, query: AssetChoice & CursorQuery = {}) =>
      byCursor(query, (page) =>
        http.request<OffsetPage<Probe>>('GET', path`/assets/${id}/probes`, { query: page }),
      ),
    create: (id: string, body: ProbeInput, query?: AssetChoice) =>
      http.request<{ id: string }>('POST', path`/assets/${id}/probes`, { body, query }),
  };
}
