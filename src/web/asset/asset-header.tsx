import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { CopyButton } from '../components/copy-button.tsx';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { OpenCount } from '../discussions/open-count.tsx';
import { type AssetView, assetPath } from '../lib/paths.ts';
import { useTitle } from '../lib/use-title.ts';
import { StarButton } from './star-button.tsx';

const TABS: [AssetView, string][] = [
  ['', 'Overview'],
  ['history', 'History'],
  ['lineage', 'Lineage'],
  ['impact', 'Impact'],
  ['discussions', 'Discussions'],
];

export function AssetHeader({ asset, id, view }: { asset: Asset; id: string; view: string }) {
  useTitle(view ? `${asset.name} · ${view}` : asset.name);
  return (
    <div className="asset-header">
      <div className="page">
        <div className="asset-title">
          <TypeIcon type={asset.type} />
          <div className="flow">
            <h1 title={asset.name}>{asset.name}</h1>
            <span className="badge">{asset.type}</span>
            <span className="badge">{asset.service}</span>
            {asset.is_deleted && <span className="badge bad">Deleted</span>}
          </div>
          {!asset.is_deleted && <StarButton asset={asset} />}
          <div className="asset-urn">
            <code className="clip muted" title={asset.urn}>
              {asset.urn}
            </code>
            <CopyButton text={asset.urn} label="Copy the URN" />
          </div>
        </div>
        <nav className="tabs" aria-label="Views of the asset">
          {TABS.map(([tab, label]) => (
            <Link key={tab} href={assetPath(id, tab)} aria-current={tab === view && 'page'}>
              {label}
              {tab === 'discussions' && <OpenCount assetId={asset.id} />}
            </Link>
          ))}
        </nav>
      </div>
    </div>
  );
}
