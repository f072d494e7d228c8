import type { DescribedAsset, Origin, OriginStatement, Withdrawal } from '../../ingest/origins/schema.ts';
import { byCursor, type CursorPage, type CursorQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export type { DescribedAsset, Origin, OriginStatement, Withdrawal };

/** The sources that describe assets. `id` is an asset's UUID or its URN. */
export function origins(http: Transport) {
  const list = (query: CursorQuery = {}) => http.request<CursorPage<Origin>>('GET', '/origins', { query });
  const assets = (origin: string, query: CursorQuery = {}) =>
    http.request<CursorPage<DescribedAsset> & { now: string }>('GET', path`/origins/${origin}/assets`, {
      query,
    });
  // A repeat of a withdrawal that did arrive would be a 404, and so hide the success.
  const withdrawAt = (url: string, query: { dry_run?: boolean } = {}) =>
    http.request<Withdrawal>('DELETE', url, { query, repeatable: query.dry_run === true });

  return {
    list,
    iterate: (query: CursorQuery = {}) => byCursor(query, list),
    /** The assets that an origin describes, deleted ones too, and the server's time. */
    assets,
    iterateAssets: (origin: string, query: CursorQuery = {}) =>
      byCursor(query, (page) => assets(origin, page)),
    /** What each origin says about one asset. */
    ofAsset: (id: string, query?: AssetChoice) =>
      http.data<OriginStatement[]>('GET', path`/assets/${id}/origins`, { query }),
    withdraw: (origin: string, query?: { dry_run?: boolean }) => withdrawAt(path`/origins/${origin}`, query),
    withdrawFromAsset: (id: string, origin: string, query?: AssetChoice & { dry_run?: boolean }) =>
      withdrawAt(path`/assets/${id}/origins/${origin}`, query),
  };
}
