import { useQuery } from '@tanstack/react-query';
import type { Asset, Tag } from '../../client/index.ts';
import { api } from '../api/client.ts';

/** Of the asset and its columns, inherited ones included. */
export function useTags({ id }: Asset) {
  return useQuery({
    queryKey: ['tags', id],
    queryFn: ({ signal }) => api(signal).tags.ofAsset(id, { inherited: true }),
  });
}

export function useTemplates() {
  return useQuery({
    queryKey: ['templates'],
    queryFn: ({ signal }) => Array.fromAsync(api(signal).templates.iterate()),
  });
}

export function tagKey({ template_urn, column, inherited_from }: Tag): string {
  return JSON.stringify([template_urn, column, inherited_from?.asset_id, inherited_from?.column]);
}
