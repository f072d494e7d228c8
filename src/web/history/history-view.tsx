import type { Asset } from '../../client/index.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { CompareForm } from './compare-form.tsx';
import { Diff } from './diff/diff.tsx';
import { FirstVersion } from './diff/first-version.tsx';
import { Restore } from './restore.tsx';
import { Timeline } from './timeline.tsx';
import { FIRST_VERSION, versionBefore } from './version-numbers.ts';
import './history.css';

export function HistoryView({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const to = parameters.get('to') || asset.version;
  const from = parameters.get('from') || versionBefore(to);
  const isFirst = !from && to === FIRST_VERSION;

  return (
    <div className="page history">
      <Timeline asset={asset} from={from} to={to} />
      <section className="stack comparison" aria-label="Changes">
        <div className="section-head">
          <h2>{isFirst ? `Version ${to}, as created` : `Changes from ${from} to ${to}`}</h2>
          <div className="flow push">
            {asset.version !== FIRST_VERSION && <CompareForm key={`${from} ${to}`} from={from} to={to} />}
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
