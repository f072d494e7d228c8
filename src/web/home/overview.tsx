import { Link } from 'wouter';
import { FolderChips } from '../browse/folder-chips.tsx';
import { BreakingForYou } from './breaking-for-you.tsx';
import { MostUsed } from './most-used.tsx';
import { RecentChanges } from './recent-changes.tsx';
import { Starred } from './starred.tsx';
import { YourAssets } from './your-assets.tsx';

export function Overview() {
  return (
    <>
      <FolderChips parent="">
        <Link href="/?all=true" className="button">
          All assets
        </Link>
      </FolderChips>
      <div className="with-aside overview">
        <div className="stack loose">
          <BreakingForYou />
          <YourAssets />
          <MostUsed />
        </div>
        <aside className="stack loose">
          <Starred />
          <RecentChanges />
        </aside>
      </div>
    </>
  );
}
