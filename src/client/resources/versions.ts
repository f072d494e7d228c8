import type { UpsertReply } from '../../ingest/schema.ts';
import type { AssetVersion } from '../../model/schemas/asset.ts';
import type { BreakingChange, ChangelogEntry } from '../../model/schemas/version.ts';
import { byCursor, type CursorPage, type CursorQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export interface VersionListQuery extends AssetChoice, CursorQuery {
  breaking?: boolean;
}

export interface Diff {
  changelog: ChangelogEntry[];
  breaking: BreakingChange[];
}

export function versions(http: Transport) {
  const list = (id: string, query: VersionListQuery = {}) =>
    http.request<CursorPage<AssetVersion>>('GET', path`/assets/${id}/versions`, { query });

  return {
    /** Newest first. */
    list,
    iterate: (id: string, query: VersionListQuery = {}) => byCursor(query, (page) => list(id, page)),
    get: (id: string, version: string, query?: AssetChoice) =>
      http.data<AssetVersion>('GET', path`/assets/${id}/versions/${version}`, { query }),
    diff: (id: string, query?: AssetChoice & { from?: string; to?: string }) =>
      http.data<Diff>('GET', path`/assets/${id}/diff`, { query }),
    restore: (id: string, version: string, query?: AssetChoice) =>
      http.request<UpsertReply>('POST', path`/assets/${id}/versions/${version}/restore`, { query }),
  };
}
