import { useQuery } from '@tanstack/react-query';
import { api } from '../../api/client.ts';
import { Loaded } from '../../components/states/loaded.tsx';
import { BreakingChanges } from '../breaking-changes.tsx';
import { ChangeGroups } from '../change-groups.tsx';

export function Diff({ assetId, from, to }: { assetId: string; from: string; to: string }) {
  const diff = useQuery({
    queryKey: ['diff', assetId, from, to],
    queryFn: ({ signal }) => api(signal).versions.diff(assetId, { from, to }),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <Loaded query={diff}>
      {({ changelog, breaking }) => (
        <>
          <BreakingChanges assetId={assetId} changes={breaking} />
          <ChangeGroups changelog={changelog} />
        </>
      )}
    </Loaded>
  );
}
