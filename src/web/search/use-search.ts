import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import { byOffset } from '../api/paging.ts';
import { useDebounced } from '../lib/use-debounced.ts';

export const FILTERS = ['type', 'service', 'owner', 'tag'];
const PAGE_SIZE = 30;

export function useSearch(typed: string, parameters: URLSearchParams) {
  const text = useDebounced(typed.trim());
  const filter = Object.fromEntries(
    FILTERS.flatMap((name) => parameters.getAll(name).map((value) => [name, value])),
  );
  const search = useInfiniteQuery({
    queryKey: ['search', text, filter],
    queryFn: ({ pageParam: offset, signal }) =>
      api(signal).search.find({
        text,
        filter,
        include_fields: ['description', 'owners'],
        facets: offset === 0 ? FILTERS : [],
        size: PAGE_SIZE,
        offset,
      }),
    ...byOffset(PAGE_SIZE),
    placeholderData: keepPreviousData,
  });
  return {
    search,
    isNarrowed: text !== '' || Object.keys(filter).length > 0,
    /** Whether the results on screen answer what is in the box. */
    isCurrent: text === typed.trim() && !search.isPlaceholderData && !search.isPending,
  };
}
