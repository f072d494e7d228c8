import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { useAsOf } from '../api/past.ts';
import { withParameters } from '../lib/paths.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { TagHistory } from './tag-history.tsx';
import { Versions } from './versions.tsx';
import './history.css';

/** Tags are no part of a version, and so have a history of their own. */
export function HistoryView({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const as_of = useAsOf();
  const isOfTags = parameters.get('of') === 'tags';
  return (
    <div className="page stack">
      <nav className="history-kinds" aria-label="History of">
        <Link href={withParameters(location.pathname, { as_of })} aria-current={!isOfTags}>
          Versions
        </Link>
        <Link href={withParameters(location.pathname, { as_of, of: 'tags' })} aria-current={isOfTags}>
          Tags
        </Link>
      </nav>
      {isOfTags ? <TagHistory asset={asset} /> : <Versions asset={asset} />}
    </div>
  );
}
