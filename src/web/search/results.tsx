import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { Empty } from '../components/states/empty.tsx';
import { Result } from './result.tsx';

export function Results({ assets, text, isBusy }: { assets: Asset[]; text: string; isBusy: boolean }) {
  if (assets.length === 0) {
    return (
      <Empty icon="search" title="Nothing matches">
        <p>Try fewer words or fewer filters.</p>
        <Link href="/" className="button quiet">
          Show everything
        </Link>
      </Empty>
    );
  }
  // A write between two pages can put an asset on both.
  const distinct = [...new Map(assets.map((asset) => [asset.id, asset])).values()];
  return (
    <ul className="card divided" aria-label="Results" aria-busy={isBusy}>
      {distinct.map((asset) => (
        <Result key={asset.id} asset={asset} text={text} />
      ))}
    </ul>
  );
}
