import { keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import { byOffset } from '../api/paging.ts';
import { useDebounced } from '../lib/use-debounced.ts';
import { RESULT_FIELDS } from './result.tsx';

export const FILTERS = ['type', 'service', 'owner', 'tag'];
const PAGE_SIZE = 30;

export type Search = ReturnType<typeof useSearch>;

/** The search that the address asks for. */
export function useSearch(parameters: URLSearchParams) {
  const typed = parameters.get('q') ?? '';
  const text = useDebounced(typed.trim());
  const filter = Object.fromEntries(
    [...FILTERS, 'folder'].flatMap((name) => parameters.getAll(name).map((value) => [name, value])),
  );
  const isFiltered = Object.keys(filter).length > 0 || parameters.has('all');
  const rankby = parameters.get('sort') === 'readers' ? 'readers' : undefined;
  const enabled = text !== '' || isFiltered;

  const hits = useInfiniteQuery({
    queryKey: ['search', text, filter, rankby],
    queryFn: ({ pageParam: offset, signal }) =>
      api(signal).search.find({
        text,
        filter,
        rankby,
        include_fields: [...RESULT_FIELDS, 'owners'],
        size: PAGE_SIZE,
        offset,
      }),
    ...byOffset(PAGE_SIZE),
    placeholderData: keepPreviousData,
    enabled,
  });
  // Counting reads every hit, so the first page does not wait for it.
  const counts = useQuery({
    queryKey: ['facets', text, filter],
    queryFn: ({ signal }) =>
      api(signal).search.find({ text, filter, facets: FILTERS, include_fields: ['url'], size: 1 }),
    placeholderData: keepPreviousData,
    enabled,
  });

  // A write between two pages can put an asset on both.
  const all = hits.data?.pages.flatMap((page) => page.data) ?? [];
  return {
    typed,
    hits,
    assets: [...new Map(all.map((asset) => [asset.id, asset])).values()],
    /** By id, when the hits are sorted by them. */
    readers: Object.assign({}, ...(hits.data?.pages.map((page) => page.readers) ?? [])) as Record<
      string,
      number
    >,
    facets: counts.data?.facets,
    isAsked: typed.trim() !== '' || isFiltered,
    /** Whether the results on screen answer what is in the box. */
    isCurrent: text === typed.trim() && !hits.isPlaceholderData && !hits.isPending,
  };
}
