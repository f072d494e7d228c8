import type {
  Comment,
  Discussion,
  DiscussionListQuery,
  DiscussionPatch,
  MyDiscussionListQuery,
  NewDiscussion,
  SortedPage,
} from '../../discussions/schema.ts';
import { byCursor, type OffsetPage } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';

export function discussions(http: Transport) {
  const list = (query?: Partial<DiscussionListQuery>) =>
    http.data<Discussion[]>('GET', '/discussions', { query });

  return {
    list,
    iterate: (query: Partial<DiscussionListQuery> = {}) =>
      byCursor(query, (page) => http.request<OffsetPage<Discussion>>('GET', '/discussions', { query: page })),
    mine: (query?: Partial<MyDiscussionListQuery>) =>
      http.data<Discussion[]>('GET', '/me/discussions', { query }),
    get: (id: string) => http.data<Discussion>('GET', path`/discussions/${id}`),
    create: (body: NewDiscussion) => http.request<{ id: string }>('POST', '/discussions', { body }),
    update: (id: string, body: DiscussionPatch) =>
      http.perform('PATCH', path`/discussions/${id}`, { body, repeatable: true }),
  };
}

export function comments(http: Transport) {
  const commentPath = (discussion: string, id: string) => path`/discussions/${discussion}/comments/${id}`;
  const list = (discussion: string, query?: Partial<SortedPage>) =>
    http.data<Comment[]>('GET', path`/discussions/${discussion}/comments`, { query });

  return {
    list,
    iterate: (discussion: string, query: Partial<SortedPage> = {}) =>
      byCursor(query, (page) =>
        http.request<OffsetPage<Comment>>('GET', path`/discussions/${discussion}/comments`, { query: page }),
      ),
    get: (discussion: string, id: string) => http.data<Comment>('GET', commentPath(discussion, id)),
    create: (discussion: string, text: string) =>
      http.request<{ id: string }>('POST', path`/discussions/${discussion}/comments`, {
        body: { body: text },
      }),
    update: (discussion: string, id: string, text: string) =>
      http.perform('PUT', commentPath(discussion, id), { body: { body: text }, repeatable: true }),
    delete: (discussion: string, id: string) => http.perform('DELETE', commentPath(discussion, id)),
  };
}
