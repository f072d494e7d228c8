import type { Comment } from '../../client/index.ts';
import { Person } from '../components/values/person.tsx';
import { Time } from '../components/values/time.tsx';
import { userName } from '../lib/format.ts';
import { Markdown } from '../markdown/markdown.tsx';

export function Post({ post }: { post: Pick<Comment, 'owner' | 'body' | 'created_at'> }) {
  return (
    <article className="card">
      <div className="card-head">
        <Person name={userName(post.owner)} />
        <span className="muted">
          <Time value={post.created_at} />
        </span>
      </div>
      <div className="card-body">
        <Markdown text={post.body} />
      </div>
    </article>
  );
}
