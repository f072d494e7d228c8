import { useInfiniteQuery } from '@tanstack/react-query';
import type { AssetChange, ChangeListQuery, Client } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { BY_CURSOR } from '../api/paging.ts';
import { type Choice, selectionOf } from './choice.ts';

/** The server reads a bounded number of writes for each page, so a filter that matches little takes several. */
const MOST_REQUESTS = 10;

async function fetchChanges(client: Client, query: ChangeListQuery & { size: number }) {
  const data: AssetChange[] = [];
  let { cursor } = query;
  for (let requests = 0; requests < MOST_REQUESTS; requests++) {
    const page = await client.changes.list({ ...query, size: query.size - data.length, cursor });
    data.push(...page.data);
    cursor = page.next_cursor;
    if (!cursor || data.length === query.size) break;
  }
  return { data, next_cursor: cursor ?? '' };
}

export function useChanges(choice: Choice, breaking: boolean) {
  return useInfiniteQuery({
    queryKey: ['changes', choice, breaking],
    queryFn: ({ pageParam: cursor, signal }) =>
      fetchChanges(api(signal), {
        ...selectionOf(choice),
        origin: choice.origin || undefined,
        services: choice.service ? [choice.service] : undefined,
        breaking,
        size: 30,
        cursor,
      }),
    ...BY_CURSOR,
    select: ({ pages }) => pages.flatMap(({ data }) => data),
  });
}

export function useChangesets() {
  return useInfiniteQuery({
    queryKey: ['changesets'],
    queryFn: ({ pageParam: cursor, signal }) => api(signal).changesets.list({ size: 15, cursor }),
    ...BY_CURSOR,
    select: ({ pages }) => pages.flatMap(({ data }) => data),
  });
}
