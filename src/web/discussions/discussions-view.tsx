import type { Asset } from '../../client/index.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { DiscussionList } from './discussion-list.tsx';
import { Thread } from './thread.tsx';
import './discussions.css';

export function DiscussionsView({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const id = parameters.get('discussion');
  return (
    <div className="page">
      <div className="discussions stack">
        {id ? <Thread key={id} id={id} /> : <DiscussionList asset={asset} />}
      </div>
    </div>
  );
}
