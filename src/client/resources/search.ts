import type { AssetGroup, SearchReply } from '../../search/schema.ts';
import { byCursor, type CursorQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';

interface Filtered extends CursorQuery {
  /** Exact values by field: type, service, owner, tag, `labels.key` or `data.path`. */
  filter?: Record<string, string | string[] | undefined>;
  include_fields?: string[];
}

export interface SearchQuery extends Filtered {
  text?: string;
  query?: Record<string, string>;
  /** `readers`, a numeric field, or `field,value` pairs. */
  rankby?: string;
  facets?: string[];
  'flags.disable_fuzzy'?: boolean;
  'flags.enable_highlight'?: boolean;
  'flags.is_column_search'?: boolean;
}

export interface GroupQuery extends Filtered {
  groupby: string[];
  group_size?: number;
}

export function search(http: Transport) {
  const find = (query: SearchQuery) => http.request<SearchReply>('GET', '/search', { query });

  return {
    /** Best first. */
    find,
    iterate: (query: SearchQuery) => byCursor(query, find),
    suggest: (text: string) => http.data<string[]>('GET', '/search/suggest', { query: { text } }),
    group: async (query: GroupQuery) =>
      (await http.request<{ asset_groups: AssetGroup[] }>('GET', '/groupassets', { query })).asset_groups,
  };
}
