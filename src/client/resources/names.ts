import type { Alias, NameMatch, NameToMatch } from '../../model/schemas/names.ts';
import { byCursor, type CursorQuery, type OffsetPage } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export type { Alias, NameMatch, NameToMatch };

const NAMES_PER_REQUEST = 2000;

export function names(http: Transport) {
  return {
    /** The asset that each name means, in order, as a PATCH with `match_names` would find it. */
    async match(given: NameToMatch[]): Promise<NameMatch[]> {
      const matches: NameMatch[] = [];
      for (let start = 0; start < given.length; start += NAMES_PER_REQUEST) {
        const part = given.slice(start, start + NAMES_PER_REQUEST);
        const body = { names: part.map(({ urn, type, service }) => ({ urn, type, service })) };
        matches.push(...(await http.data<NameMatch[]>('POST', '/names/match', { body })));
      }
      return matches;
    },
    /** An asset's other names. */
    aliases: (id: string, query: AssetChoice & CursorQuery = {}) =>
      byCursor(query, (page) =>
        http.request<OffsetPage<Alias>>('GET', path`/assets/${id}/aliases`, { query: page }),
      ),
  };
}
