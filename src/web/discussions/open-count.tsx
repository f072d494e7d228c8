import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';

const MOST_COUNTED = 9;

/** An open issue should be noticed from any view of its asset. */
export function OpenCount({ assetId }: { assetId: string }) {
  const { data: count } = useQuery({
    queryKey: ['open-discussions', assetId],
    queryFn: ({ signal }) =>
      api(signal).discussions.list({ asset: [assetId], state: 'open', size: MOST_COUNTED + 1 }),
    select: ({ length }) => length,
  });
  if (!count) return null;
  return (
    <span className="badge" title="Open discussions">
      {count > MOST_COUNTED ? `${MOST_COUNTED}+` : count}
    </span>
  );
}
