import { useQuery } from '@tanstack/react-query';
import type { Asset, Tag } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { useAsOf } from '../api/past.ts';

/** Of the asset and its columns, inherited ones included. */
export function useTags({ id }: Asset) {
  const as_of = useAsOf();
  return useQuery({
    queryKey: ['tags', id, as_of],
    queryFn: ({ signal }) => api(signal).tags.ofAsset(id, { inherited: true, as_of }),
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
