import { Link } from 'wouter';
import { BulkBar } from '../bulk/bulk-bar.tsx';
import { useSelection } from '../bulk/use-selection.ts';
import { Empty } from '../components/states/empty.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { Result } from './result.tsx';
import type { Search } from './use-search.ts';

export function Results({ search: { assets, hits, typed, readers, isCurrent } }: { search: Search }) {
  const selection = useSelection(assets);
  return (
    <>
      <BulkBar selection={selection} />
      {assets.length === 0 ? (
        <Empty icon="search" title="Nothing matches">
          <p>Try fewer words or fewer filters.</p>
          <Link href="/?all=true" className="button quiet">
            Show everything
          </Link>
        </Empty>
      ) : (
        <ul className="card divided" aria-label="Results" aria-busy={!isCurrent}>
          {assets.map((asset) => (
            <li key={asset.id} className="result-row">
              {selection.writable.length > 0 && (
                <label>
                  <input
                    type="checkbox"
                    aria-label={`Select ${asset.name}`}
                    disabled={!selection.writable.includes(asset)}
                    checked={selection.chosen.includes(asset)}
                    onChange={(event) => selection.set([asset], event.target.checked)}
                  />
                </label>
              )}
              <Result asset={asset} text={typed} readers={readers[asset.id]} />
            </li>
          ))}
        </ul>
      )}
      <ShowMore list={hits} />
    </>
  );
}
