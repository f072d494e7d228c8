import { useInfiniteQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { byOffset } from '../api/paging.ts';
import { Section } from '../components/section.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { assetPath } from '../lib/paths.ts';
import { Byline } from './byline.tsx';
import { NewDiscussion } from './new-discussion.tsx';

const size = 30;

export function DiscussionList({ asset }: { asset: Asset }) {
  const [isStarting, setStarting] = useState(false);
  const query = useInfiniteQuery({
    queryKey: ['discussions', asset.id],
    queryFn: async ({ pageParam: offset, signal }) => ({
      data: await api(signal).discussions.list({ asset: [asset.id], state: 'all', size, offset }),
    }),
    ...byOffset(size),
  });
  const discussions = query.data?.pages.flatMap(({ data }) => data) ?? [];
  const start = (
    <button type="button" className="button primary" onClick={() => setStarting(true)}>
      New discussion
    </button>
  );

  return (
    <Section title="Discussions" action={start}>
      <Loaded query={query}>
        {() =>
          discussions.length === 0 ? (
            <Empty icon="comment" title="No discussions yet">
              Ask a question about this asset, or report a problem with it.
            </Empty>
          ) : (
            <ul className="card divided">
              {discussions.map((discussion) => (
                <li key={discussion.id} className="card-body stack discussion">
                  <Link
                    href={assetPath(asset.id, 'discussions', { discussion: discussion.id })}
                    className="wrap"
                  >
                    <strong>{discussion.title}</strong>
                  </Link>
                  <Byline discussion={discussion} />
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      <ShowMore list={query} />
      {isStarting && <NewDiscussion asset={asset} onClose={() => setStarting(false)} />}
    </Section>
  );
}
