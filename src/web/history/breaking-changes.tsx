import { Link } from 'wouter';
import type { BreakingChange } from '../../client/index.ts';
import { Notice } from '../components/states/notice.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { plural } from '../lib/format.ts';
import { assetPath } from '../lib/paths.ts';
import { useFirst } from '../lib/use-first.ts';

export function BreakingChanges({ assetId, changes }: { assetId: string; changes: BreakingChange[] }) {
  const list = useFirst(changes, 10);
  if (changes.length === 0) return null;
  return (
    <Notice tone="bad">
      <strong>{plural(changes.length, 'breaking change')}</strong>
      <ul className="breaking-list">
        {list.items.map(({ kind, column, to, message }) => (
          <li key={`${kind} ${column}`}>
            <span className="sentence">{message}</span>
            <Link
              href={assetPath(assetId, 'impact', { column: kind === 'column_renamed' ? to : column })}
              aria-label={`See impact of ${column || (kind === 'asset_renamed' ? 'the rename' : 'the deletion')}`}
            >
              See impact
            </Link>
          </li>
        ))}
      </ul>
      <ShowMore list={list} />
    </Notice>
  );
}
