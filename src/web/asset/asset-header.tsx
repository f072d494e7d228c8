import { useEffect, useRef } from 'react';
import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { AssetFolder } from '../browse/folder-trail.tsx';
import { Name } from '../components/values/name.tsx';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { OpenCount } from '../discussions/open-count.tsx';
import { ownName, splitName } from '../lib/names.ts';
import { assetPath } from '../lib/paths.ts';
import { useTitle } from '../lib/use-title.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { findSql } from '../sql/find-sql.ts';
import { kindsOf } from './kinds.ts';
import { PastButton } from './past-button.tsx';
import { StarButton } from './star-button.tsx';
import { VIEWS, type View } from './views.ts';

export function AssetHeader({ asset, id, view }: { asset: Asset; id: string; view: View }) {
  const own = ownName(asset);
  useTitle(view.name ? `${own} · ${view.label}` : own);
  return (
    <div className="asset-header">
      <div className="page">
        <div className="asset-title">
          <TypeIcon type={asset.type} />
          <div className="asset-place">
            <Place asset={asset} />
          </div>
          <div className="flow asset-name">
            <h1 title={asset.name}>
              <Name text={own} />
            </h1>
            {kindsOf(asset).map((kind) => (
              <span key={kind} className="badge">
                {kind}
              </span>
            ))}
            {asset.is_deleted && <span className="badge bad">Deleted</span>}
          </div>
          <div className="row asset-actions">
            <PastButton />
            {!asset.is_deleted && <StarButton asset={asset} />}
          </div>
        </div>
        <Tabs asset={asset} id={id} view={view} />
      </div>
    </div>
  );
}

/** Folders come from the URNs of live assets. Where they would not give the rest of its name, the name itself does. */
function Place({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const { path } = splitName(asset);
  const isInFolder = !asset.is_deleted && !parameters.has('as_of') && asset.urn.endsWith(asset.name);
  if (isInFolder || path.length === 0) return <AssetFolder asset={asset} />;
  return (
    <div className="folder-trail">
      <ol>
        {[asset.service, ...path].map((part, index) => (
          <li key={index}>{part}</li>
        ))}
      </ol>
    </div>
  );
}

function Tabs({ asset, id, view }: { asset: Asset; id: string; view: View }) {
  const [parameters] = useUrlState();
  const as_of = parameters.get('as_of') ?? '';
  const tabs = VIEWS.filter((tab) => tab.name !== 'sql' || tab === view || findSql(asset.data).length > 0);
  const bar = useRef<HTMLElement>(null);

  // On a phone the tabs scroll sideways.
  useEffect(() => {
    const tab = bar.current?.querySelector<HTMLElement>('[aria-current=page]');
    if (tab)
      bar.current?.scrollTo({ left: tab.offsetLeft + (tab.clientWidth - bar.current.clientWidth) / 2 });
  }, [view]);

  return (
    <nav ref={bar} className="tabs" aria-label="Views of the asset">
      {tabs.map((tab) => (
        <Link key={tab.name} href={assetPath(id, tab.name, { as_of })} aria-current={tab === view && 'page'}>
          {tab.label}
          {tab.name === 'discussions' && <OpenCount assetId={asset.id} />}
        </Link>
      ))}
    </nav>
  );
}
