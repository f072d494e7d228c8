import { useQuery } from '@tanstack/react-query';
import { ownerName, useCaller } from '../api/caller.ts';
import { api } from '../api/client.ts';
import { RESULT_FIELDS } from '../search/result.tsx';

/** The first few assets that the caller owns. `owner` is empty for a caller without a name. */
export function useOwned() {
  const owner = ownerName(useCaller());
  const owned = useQuery({
    queryKey: ['owned', owner],
    queryFn: ({ signal }) =>
      api(signal).search.find({ filter: { owner }, include_fields: RESULT_FIELDS, size: 5 }),
    enabled: owner !== '',
  });
  return { owner, owned };
}
