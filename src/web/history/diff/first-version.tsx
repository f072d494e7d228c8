import { useQuery } from '@tanstack/react-query';
import { api } from '../../api/client.ts';
import { Loaded } from '../../components/states/loaded.tsx';
import { ChangeGroups } from '../change-groups.tsx';
import { asCreated } from '../changes.ts';
import { FIRST_VERSION } from '../version-numbers.ts';

/** It has nothing before it to compare with, so all that it held is shown as added. */
export function FirstVersion({ assetId }: { assetId: string }) {
  const version = useQuery({
    queryKey: ['first-version', assetId],
    queryFn: ({ signal }) => api(signal).versions.get(assetId, FIRST_VERSION),
  });
  return <Loaded query={version}>{(asset) => <ChangeGroups changelog={asCreated(asset)} />}</Loaded>;
}
