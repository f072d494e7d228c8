import type { Asset } from '../../../client/index.ts';
import { Notice } from '../../components/states/notice.tsx';
import { Time } from '../../components/values/time.tsx';
import { AssetTags } from '../../tags/asset-tags.tsx';
import { Description } from '../description/description.tsx';
import { Labels } from '../stewardship/labels.tsx';
import { Owners } from '../stewardship/owners.tsx';
import { About } from './about.tsx';
import { Columns } from './columns.tsx';
import { Details } from './details.tsx';
import { Probes } from './probes.tsx';

export function Overview({ asset }: { asset: Asset }) {
  return (
    <div className="page with-aside">
      <div className="stack loose">
        {asset.is_deleted && (
          <Notice tone="warn">
            <p>
              This asset was deleted <Time value={asset.updated_at} />. Restoring an earlier version from its
              history brings it back.
            </p>
          </Notice>
        )}
        <Description asset={asset} />
        <Columns asset={asset} />
        <Details data={asset.data} />
      </div>
      <aside className="asset-aside divided">
        <About asset={asset} />
        <Owners owners={asset.owners} />
        <AssetTags asset={asset} />
        <Labels labels={asset.labels} />
        <Probes probes={asset.probes} />
      </aside>
    </div>
  );
}
