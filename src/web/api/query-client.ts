import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { hasStatus } from './client.ts';

export const CALLER_KEY = ['caller'];

export const queryClient = new QueryClient({
  defaultOptions: {
    // The client retries what is worth retrying, and a local server answers while the browser is offline.
    queries: { retry: false, networkMode: 'always', staleTime: 5000, structuralSharing: false },
    mutations: { networkMode: 'always' },
  },
  queryCache: new QueryCache({
    onError(error, query) {
      // A revoked secret leads back to the sign-in.
      if (hasStatus(error, 401) && query.queryKey !== CALLER_KEY) {
        void queryClient.invalidateQueries({ queryKey: CALLER_KEY });
      }
    },
  }),
  // Any write may show anywhere, and a refused one means that the page is out of date. Asking again is
  // cheap: only what is on screen is fetched, and what has not changed is a 304.
  mutationCache: new MutationCache({
    onSuccess: () => refresh(),
    onError: (error) => hasStatus(error, 412) && refresh(),
  }),
});

function refresh(): Promise<void> {
  return queryClient.invalidateQueries();
}
