import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Icon } from '../components/icon.tsx';
import { assetPath } from '../lib/paths.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { CompareForm } from './compare-form.tsx';
import { Diff } from './diff/diff.tsx';
import { FirstVersion } from './diff/first-version.tsx';
import { Restore } from './restore.tsx';
import { Timeline } from './timeline.tsx';
import { FIRST_VERSION, versionBefore } from './version-numbers.ts';

export function Versions({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const to = parameters.get('to') || asset.version;
  const from = parameters.get('from') || versionBefore(to);
  const isFirst = !from && to === FIRST_VERSION;

  return (
    <div className="versions">
      <Timeline asset={asset} from={from} to={to} />
      <section className="stack comparison" aria-label="Changes">
        <div className="section-head">
          <h2>{isFirst ? `Version ${to}, as created` : `Changes from ${from} to ${to}`}</h2>
          <div className="flow push">
            {asset.version !== FIRST_VERSION && <CompareForm key={`${from} ${to}`} from={from} to={to} />}
            {to !== asset.version && <VisitLink assetId={asset.id} version={to} />}
            <Restore asset={asset} version={to} />
          </div>
        </div>
        {isFirst ? (
          <FirstVersion assetId={asset.id} />
        ) : (
          <Diff key={`${from} ${to}`} assetId={asset.id} from={from} to={to} />
        )}
      </section>
    </div>
  );
}

/** To the asset's page at the time when a version was made. */
function VisitLink({ assetId, version }: { assetId: string; version: string }) {
  const { data: as_of } = useQuery({
    queryKey: ['version-time', assetId, version],
    queryFn: async ({ signal }) => (await api(signal).versions.get(assetId, version)).updated_at,
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (!as_of) return null;
  return (
    <Link href={assetPath(assetId, '', { as_of })} className="button">
      <Icon name="clock" />
      View {version}
    </Link>
  );
}
