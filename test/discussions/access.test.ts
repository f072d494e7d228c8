import { expect, test } from 'vitest';
import { createOrganization, useTokenServer } from '../support/auth.ts';

const server = useTokenServer();

async function thread(author) {
  const { id } = await author.ok('POST', '/discussions', { title: 'Late', body: 'Again', type: 'issues' });
  const comment = await author.ok('POST', `/discussions/${id}/comments`, { body: 'Mine' });
  return { discussion: `/discussions/${id}`, comment: `/discussions/${id}/comments/${comment.id}` };
}

test('only its author or an admin edits or deletes a comment', async () => {
  const [author, other] = [await server.caller('reader'), await server.caller('writer')];
  const { comment } = await thread(author);
  expect((await other.put(comment, { body: 'Theirs' })).status).toBe(403);
  expect((await other.delete(comment)).status).toBe(403);
  await server.admin.ok('PUT', comment, { body: 'Moderated' });
  await author.ok('PUT', comment, { body: 'Mine again' });
  await author.ok('DELETE', comment);
});

test('any reader may close or assign a discussion, but not reword it', async () => {
  const [author, other] = [await server.caller('reader'), await server.caller('reader')];
  const { discussion } = await thread(author);
  await other.ok('PATCH', discussion, { title: 'Late', state: 'closed', assignees: [other.id] });
  expect(await other.read('/me/discussions?state=closed')).toHaveLength(1);
  expect((await other.patch(discussion, { body: 'Never' })).status).toBe(403);
  await author.ok('PATCH', discussion, { body: 'Twice' });
});

test('no discussion or comment crosses between organizations', async () => {
  const { discussion, comment } = await thread(server.admin);
  const stranger = await server.caller('admin', { org: await createOrganization(server.admin, 'other') });
  expect(await stranger.read('/discussions?state=all')).toEqual([]);
  expect(await stranger.read(`${discussion}/comments`)).toEqual([]);
  const replies = await Promise.all([
    stranger.get(discussion),
    stranger.patch(discussion, { state: 'closed' }),
    stranger.post(`${discussion}/comments`, { body: 'Hello' }),
    stranger.get(comment),
    stranger.put(comment, { body: 'Hello' }),
    stranger.delete(comment),
  ]);
  expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(404));
});
