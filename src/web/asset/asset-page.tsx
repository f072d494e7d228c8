import { useQuery } from '@tanstack/react-query';
import { type ComponentType, lazy, Suspense } from 'react';
import type { Asset } from '../../client/index.ts';
import { api, hasStatus } from '../api/client.ts';
import { Loaded } from '../components/states/loaded.tsx';
import { Loading } from '../components/states/loading.tsx';
import { NotFound } from '../components/states/not-found.tsx';
import { DiscussionsView } from '../discussions/discussions-view.tsx';
import { HistoryView } from '../history/history-view.tsx';
import { ImpactView } from '../impact/impact-view.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { AssetHeader } from './asset-header.tsx';
import { Overview } from './overview/overview.tsx';
import './asset.css';

const LineageView = lazy(async () => ({
  default: (await import('../lineage/lineage-view.tsx')).LineageView,
}));

const VIEWS = new Map<string, ComponentType<{ asset: Asset }>>([
  ['', Overview],
  ['history', HistoryView],
  ['lineage', LineageView],
  ['impact', ImpactView],
  ['discussions', DiscussionsView],
]);

/** `id` is a UUID or a URN. Among assets that share a URN, `type` and `service` in the query choose. */
export function AssetPage({ id, view = '' }: { id: string; view?: string }) {
  const [parameters] = useUrlState();
  const [type, service] = ['type', 'service'].map((name) => parameters.get(name) || undefined);
  const query = useQuery({
    queryKey: ['asset', id, type, service],
    queryFn: ({ signal }) => api(signal).assets.get(id, { type, service, include_deleted: true }),
  });
  const View = VIEWS.get(view);

  if (!View) return <NotFound />;
  if (hasStatus(query.error, 404)) return <NotFound title="There is no such asset" />;
  if (!query.data) {
    return (
      <div className="page">
        <Loaded query={query}>{() => null}</Loaded>
      </div>
    );
  }
  return (
    <>
      <AssetHeader asset={query.data} id={type || service ? query.data.id : id} view={view} />
      <Suspense
        fallback={
          <div className="page">
            <Loading />
          </div>
        }
      >
        <View asset={query.data} />
      </Suspense>
    </>
  );
}
