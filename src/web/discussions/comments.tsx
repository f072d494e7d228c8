import { useInfiniteQuery, useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { byOffset } from '../api/paging.ts';
import { Form } from '../components/forms/form.tsx';
import { TextArea } from '../components/forms/text-area.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { Post } from './post.tsx';

const size = 100;

export function Comments({ discussionId }: { discussionId: string }) {
  const [body, setBody] = useState('');
  const comments = useInfiniteQuery({
    queryKey: ['comments', discussionId],
    queryFn: async ({ pageParam: offset, signal }) => ({
      data: await api(signal).comments.list(discussionId, { direction: 'asc', size, offset }),
    }),
    ...byOffset(size),
  });
  const send = useMutation({
    mutationFn: () => api().comments.create(discussionId, body),
    onSuccess: () => setBody(''),
  });

  return (
    <>
      <Loaded query={comments}>
        {({ pages }) =>
          pages.flatMap(({ data }) => data).map((comment) => <Post key={comment.id} post={comment} />)
        }
      </Loaded>
      <ShowMore list={comments} label="Show later comments" />
      <Form submit="Comment" state={send} onSubmit={send.mutate}>
        <TextArea
          aria-label="Your comment"
          placeholder="Leave a comment"
          required
          value={body}
          onChange={setBody}
        />
      </Form>
    </>
  );
}
