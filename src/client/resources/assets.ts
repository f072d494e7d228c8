import type { Folder } from '../../assets/schema.ts';
import type { BatchReply, UpsertBody, UpsertReply } from '../../ingest/schema.ts';
import type { Asset } from '../../model/schemas/asset.ts';
import { byCursor, type CursorPage, type CursorQuery, type OffsetPage } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';

export type { Folder };

/** Chooses among assets that share a URN. */
export interface AssetChoice {
  type?: string;
  service?: string;
}

export interface AsOf {
  as_of?: string | Date;
}

export interface AssetFilters extends AsOf {
  types?: string[];
  services?: string[];
  /** A `path` from `folders.list`. */
  folder?: string;
  q?: string;
  q_fields?: string[];
  data?: Record<string, string | string[]>;
  labels?: Record<string, string | string[]>;
  owner?: string;
  tag?: string;
  is_deleted?: boolean;
}

export interface AssetListQuery extends AssetFilters, CursorQuery {
  sort?: 'name' | 'type' | 'service' | 'created_at' | 'updated_at';
  direction?: 'asc' | 'desc';
  with_total?: boolean;
  /** Adds `lineage`: the edges that each asset declares. */
  with_lineage?: boolean;
}

/** A repeat of a conditional write that did arrive would be refused, and so hide the success. */
const unconditional = (body: UpsertBody) => !body.if_version;

/** `id` is an asset's UUID or its URN. */
export function assets(http: Transport) {
  const list = (query: AssetListQuery = {}) =>
    http.request<CursorPage<Asset> & { total: number }>('GET', '/assets', { query });

  return {
    list,
    iterate: (query: AssetListQuery = {}) => byCursor(query, list),
    get: (id: string, query?: AssetChoice & AsOf & { include_deleted?: boolean }) =>
      http.data<Asset>('GET', path`/assets/${id}`, { query }),
    types: (query?: AssetFilters) => http.data<{ name: string; count: number }[]>('GET', '/types', { query }),
    /** PATCH: creates the asset, or merges into it. */
    upsert: (body: UpsertBody) =>
      http.request<UpsertReply>('PATCH', '/assets', { body, repeatable: unconditional(body) }),
    /** PUT: what the body leaves out is cleared. */
    replace: (body: UpsertBody) =>
      http.request<UpsertReply>('PUT', '/assets', { body, repeatable: unconditional(body) }),
    /** Gives a reply or an `{error}` for each item, in order. */
    batch: (items: UpsertBody[], options?: { atomic?: boolean; dry_run?: boolean; defer_impact?: boolean }) =>
      http.data<BatchReply['data']>('POST', '/assets/batch', {
        body: { ...options, items },
        repeatable: items.every(unconditional),
      }),
    delete: (id: string, query?: AssetChoice & { purge?: boolean }) =>
      http.perform('DELETE', path`/assets/${id}`, { query }),
    /** Deletes nothing, and gives what deleting would reach. */
    previewDelete: (id: string, query?: AssetChoice) =>
      http.request<UpsertReply>('DELETE', path`/assets/${id}`, {
        query: { ...query, dry_run: true },
        repeatable: true,
      }),
    deleteByQuery: (body: { query_expr: string; dry_run?: boolean; max_deletes?: number | string }) =>
      http.request<{ affected_rows: number }>('POST', '/assets/delete-by-query', { body }),
  };
}

export function folders(http: Transport) {
  const list = (query: AssetFilters & CursorQuery = {}) =>
    http.request<OffsetPage<Folder>>('GET', '/folders', { query });

  return {
    /** The folders directly inside `folder`, with counts. Without one, the services. */
    list,
    iterate: (query: AssetFilters & CursorQuery = {}) => byCursor(query, list),
  };
}
