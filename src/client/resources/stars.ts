import type { Asset } from '../../model/schemas/asset.ts';
import type { User } from '../../platform/users.ts';
import { CairnError } from '../error.ts';
import type { PageQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export function stars(http: Transport) {
  return {
    mine: (query?: PageQuery) => http.data<Asset[]>('GET', '/me/starred', { query }),
    ofUser: (user: string, query?: PageQuery) =>
      http.data<Asset[]>('GET', path`/users/${user}/starred`, { query }),
    stargazers: (id: string, query?: AssetChoice & PageQuery) =>
      http.data<User[]>('GET', path`/assets/${id}/stargazers`, { query }),
    add: (id: string, query?: AssetChoice) =>
      http.perform('PUT', path`/me/starred/${id}`, { query, repeatable: true }),
    remove: (id: string, query?: AssetChoice) => http.perform('DELETE', path`/me/starred/${id}`, { query }),
    async has(id: string, query?: AssetChoice): Promise<boolean> {
      try {
        await http.perform('GET', path`/me/starred/${id}`, { query });
        return true;
      } catch (error) {
        if (error instanceof CairnError && error.status === 404) return false;
        throw error;
      }
    },
  };
}
