import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { Asset } from '../../client/index.ts';
import { api, hasStatus } from '../api/client.ts';
import { useDebounced } from '../lib/use-debounced.ts';
import { useUrlState } from '../lib/use-url-state.ts';

export interface Past {
  asOf: string;
  /** Undefined if the catalog did not have it yet. */
  asset?: Asset;
}

/**
 * The asset at the time that the address names; `data` is null in the present. The last answer stays while the
 * next loads, so that a slider is not taken from under the hand that moves it.
 */
export function usePast(id: string) {
  const [parameters] = useUrlState();
  const chosen = parameters.get('as_of') ?? '';
  const asOf = useDebounced(chosen);
  const { data, error, refetch } = useQuery({
    queryKey: ['past-asset', id, asOf],
    async queryFn({ signal }): Promise<Past> {
      try {
        return { asOf, asset: await api(signal).assets.get(id, { as_of: asOf, include_deleted: true }) };
      } catch (error) {
        if (hasStatus(error, 404)) return { asOf };
        throw error;
      }
    },
    enabled: asOf !== '',
  });
  const [shown, setShown] = useState<Past | null>();
  const latest = chosen ? data : null;
  if (latest !== undefined && latest !== shown) setShown(latest);
  const failure = chosen ? error : null;
  return { data: failure ? undefined : shown, error: failure, refetch };
}
