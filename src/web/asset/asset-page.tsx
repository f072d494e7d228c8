import { useQuery } from '@tanstack/react-query';
import { Suspense } from 'react';
import type { Asset } from '../../client/index.ts';
import { api, hasStatus } from '../api/client.ts';
import { AsOfContext } from '../api/past.ts';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { Loading } from '../components/states/loading.tsx';
import { NotFound } from '../components/states/not-found.tsx';
import { fullTime } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { AssetHeader } from './asset-header.tsx';
import { PastBanner } from './past-banner.tsx';
import { usePast } from './use-past.ts';
import { VIEWS, type View } from './views.ts';
import './asset.css';

/** `id` is a UUID or a URN. Among assets that share a URN, `type` and `service` in the query choose. */
export function AssetPage({ id, view: viewName = '' }: { id: string; view?: string }) {
  const [parameters] = useUrlState();
  const [type, service] = ['type', 'service'].map((name) => parameters.get(name) || undefined);
  const query = useQuery({
    queryKey: ['asset', id, type, service],
    queryFn: ({ signal }) => api(signal).assets.get(id, { type, service, include_deleted: true }),
  });
  const view = VIEWS.find(({ name }) => name === viewName);

  if (!view) return <NotFound />;
  if (hasStatus(query.error, 404)) return <NotFound title="There is no such asset" />;
  if (!query.data) return <Waiting query={query} />;
  return (
    <AssetAtTime
      key={query.data.id}
      present={query.data}
      id={type || service ? query.data.id : id}
      view={view}
    />
  );
}

function AssetAtTime({ present, id, view }: { present: Asset; id: string; view: View }) {
  const [parameters] = useUrlState();
  const past = usePast(present.id);
  const asOf = past.data === undefined ? parameters.get('as_of') : past.data?.asOf;
  const then = past.data?.asset;

  function content() {
    if (!view.hasPast) return <view.Content asset={present} />;
    if (past.data === undefined) return <Waiting query={past} />;
    // Edges may name an asset before it arrives.
    if (past.data && !then && view.name !== 'lineage') {
      return (
        <Empty icon="clock" title="It was not in the catalog yet">
          Cairn first heard of it on {fullTime(present.created_at)}.
        </Empty>
      );
    }
    return (
      <AsOfContext value={past.data?.asOf}>
        <view.Content asset={then ?? present} />
      </AsOfContext>
    );
  }

  return (
    <>
      <AssetHeader asset={then ?? present} id={id} view={view} />
      {asOf && <PastBanner asOf={asOf} version={then?.version} isFollowed={view.hasPast === true} />}
      <Suspense
        fallback={
          <div className="page">
            <Loading />
          </div>
        }
      >
        {content()}
      </Suspense>
    </>
  );
}

function Waiting({ query }: { query: { data: unknown; error: Error | null; refetch: () => unknown } }) {
  return (
    <div className="page">
      <Loaded query={query}>{() => null}</Loaded>
    </div>
  );
}
