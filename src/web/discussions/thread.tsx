import { useMutation, useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Discussion } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Failure } from '../components/states/failure.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { Byline } from './byline.tsx';
import { Comments } from './comments.tsx';
import { Post } from './post.tsx';

export function Thread({ id }: { id: string }) {
  const query = useQuery({
    queryKey: ['discussion', id],
    queryFn: ({ signal }) => api(signal).discussions.get(id),
  });
  const toggle = useMutation({
    mutationFn: ({ state }: Discussion) =>
      api().discussions.update(id, { state: state === 'open' ? 'closed' : 'open' }),
  });

  return (
    <>
      <p>
        <Link href={location.pathname} className="link small">
          All discussions
        </Link>
      </p>
      <Loaded query={query}>
        {(discussion) => (
          <>
            <div className="row">
              <div className="stack discussion">
                <h2 className="wrap">{discussion.title}</h2>
                <Byline discussion={discussion} />
              </div>
              <button type="button" className="button push" onClick={() => toggle.mutate(discussion)}>
                {discussion.state === 'open' ? 'Close' : 'Reopen'}
              </button>
            </div>
            <Failure error={toggle.error} />
            <Post post={discussion} />
            <Comments discussionId={id} />
          </>
        )}
      </Loaded>
    </>
  );
}
