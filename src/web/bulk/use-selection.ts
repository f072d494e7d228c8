import { useState } from 'react';
import type { Asset } from '../../client/index.ts';
import { mayWrite, useCaller } from '../api/caller.ts';

export type Selection = ReturnType<typeof useSelection>;

/** Which of the listed assets are ticked. It keeps ids, so the assets are always as last fetched. */
export function useSelection(assets: Asset[]) {
  const caller = useCaller();
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const writable = assets.filter((asset) => mayWrite(caller, asset));
  return {
    writable,
    chosen: writable.filter(({ id }) => ids.has(id)),
    set(some: Asset[], isChosen: boolean) {
      const given = new Set(some.map(({ id }) => id));
      setIds(new Set(isChosen ? [...ids, ...given] : [...ids].filter((id) => !given.has(id))));
    },
  };
}
