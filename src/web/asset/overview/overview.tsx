import type { Asset } from '../../../client/index.ts';
import { useAsOf } from '../../api/past.ts';
import { Notice } from '../../components/states/notice.tsx';
import { Time } from '../../components/values/time.tsx';
import { AssetTags } from '../../tags/asset-tags.tsx';
import { Description } from '../description/description.tsx';
import { LikelyRenames } from '../renames/likely-renames.tsx';
import { OtherNames } from '../renames/other-names.tsx';
import { Labels } from '../stewardship/labels.tsx';
import { Owners } from '../stewardship/owners.tsx';
import { About } from './about.tsx';
import { Columns } from './columns.tsx';
import { Details } from './details.tsx';
import { Keys } from './keys.tsx';
import { Probes } from './probes.tsx';
import './overview.css';

export function Overview({ asset }: { asset: Asset }) {
  const isPresent = !useAsOf();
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
        {isPresent && <LikelyRenames asset={asset} />}
        <Description asset={asset} />
        <Columns asset={asset} />
        <Keys asset={asset} />
        <Details data={asset.data} />
      </div>
      <aside className="asset-aside divided">
        <About asset={asset} />
        <Owners asset={asset} />
        <AssetTags asset={asset} />
        <Labels asset={asset} />
        {isPresent && <OtherNames asset={asset} />}
        {isPresent && <Probes probes={asset.probes} />}
      </aside>
    </div>
  );
}
