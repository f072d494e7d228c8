import { useInfiniteQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import { BY_CURSOR } from '../api/paging.ts';
import { withParameters } from '../lib/paths.ts';

/** The folders directly inside `parent`. The empty path has the services. */
export function useFolders(parent: string) {
  return useInfiniteQuery({
    queryKey: ['folders', parent],
    queryFn: ({ pageParam: cursor, signal }) =>
      api(signal).folders.list({ folder: parent, size: 50, cursor }),
    ...BY_CURSOR,
    select: ({ pages }) => pages.flatMap(({ data }) => data),
    staleTime: 30_000,
  });
}

export const folderPath = (folder: string) => withParameters('/', { folder });

/** The folders from the service down to this one. */
export function stepsOf(folder: string) {
  const steps = folder.split('/');
  return steps.map((step, index) => ({
    path: steps.slice(0, index + 1).join('/'),
    name: step.replaceAll('%2F', '/'),
  }));
}
