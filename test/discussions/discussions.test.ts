import { beforeAll, describe, expect, test } from 'vitest';
import { useServer } from '../support/server.ts';

const QUESTION = { title: 'Is it daily?', body: 'It looks hourly.', type: 'qanda' };

describe('a discussion', () => {
  const api = useServer();
  const start = async (more = {}) =>
    `/discussions/${(await api.ok('POST', '/discussions', { ...QUESTION, ...more })).id}`;
  const actionsOn = async (path) =>
    (
      await api.sql("SELECT action FROM audit_logs WHERE data #>> '{discussion,id}' = $1 ORDER BY id", [
        path.split('/').at(-1),
      ])
    ).map(({ action }) => action);

  test('starts open, owned by the caller', async () => {
    const labels = ['a,"b"', '{NULL}\\', 'NULL'];
    const { id } = await api.ok(
      'POST',
      '/discussions',
      { ...QUESTION, labels, state: '' },
      { 'compass-user-email': 'risk@example.com' },
    );
    expect(await api.read(`/discussions/${id}`)).toEqual({
      ...QUESTION,
      id: expect.stringMatching(/^\d+$/),
      state: 'open',
      labels,
      assets: [],
      assignees: [],
      owner: expect.objectContaining({ email: 'risk@example.com' }),
      created_at: expect.any(String),
      updated_at: expect.any(String),
    });
  });

  test.each(['openended', 'issues', 'qanda'])('may be of the type %s', async (type) => {
    expect((await api.read(await start({ type }))).type).toBe(type);
  });

  test('is patched field by field: a blank string changes nothing and an empty list clears', async () => {
    const path = await start({ labels: ['a'], assets: ['b'] });
    const before = await api.read(path);
    expect(await api.ok('PATCH', path, { title: ' ', type: '', state: 'closed', labels: [] })).toEqual({});
    const after = await api.read(path);
    expect(after).toEqual({ ...before, state: 'closed', labels: [], updated_at: after.updated_at });
    expect(after.updated_at).not.toBe(before.updated_at);

    await api.ok('PATCH', path, after);
    expect(await api.read(path)).toEqual(after);
    expect(await actionsOn(path)).toEqual(['discussion.create', 'discussion.update']);
  });

  test.each([
    ['title', { title: ' ' }],
    ['body', { body: undefined }],
    ['body', { body: 'x'.repeat(100_001) }],
    ['type', { type: 'rant' }],
    ['state', { state: 'stale' }],
    ['labels', { labels: [...'abcdefghijk'] }],
  ])('is refused for a bad %s (%#)', async (path, change) => {
    const reply = await api.post('/discussions', { ...QUESTION, ...change });
    expect([reply.status, reply.body.details[0].path]).toEqual([400, path]);
  });

  test('refuses a patch that sets nothing', async () => {
    expect((await api.patch(await start(), { title: '' })).status).toBe(400);
  });

  test.each([
    ['999999', 404],
    ['0', 400],
    ['1.5', 400],
    ['abc', 400],
    ['99999999999999999999', 400],
  ])('with the id %s is a %i', async (id, status) => {
    expect((await api.get(`/discussions/${id}`)).status).toBe(status);
    expect((await api.patch(`/discussions/${id}`, { state: 'closed' })).status).toBe(status);
    expect((await api.post(`/discussions/${id}/comments`, { body: 'Yes' })).status).toBe(status);
  });

  test('takes comments, which are listed newest first, edited and deleted', async () => {
    const comments = `${await start()}/comments`;
    const bodies = async (query = '') => (await api.read(comments + query)).map(({ body }) => body);
    const { id } = await api.ok('POST', comments, { body: 'one' });
    await api.ok('POST', comments, { body: 'two' });
    expect(await bodies()).toEqual(['two', 'one']);
    expect(await bodies('?direction=asc&size=1')).toEqual(['one']);

    const path = `${comments}/${id}`;
    for (const _ of [1, 2])
      await api.ok('PUT', path, { body: 'uno' }, { 'compass-user-email': 'ops@example.com' });
    expect(await api.read(path)).toMatchObject({ body: 'uno', updated_by: { email: 'ops@example.com' } });
    expect(await bodies('?sort=updated_at')).toEqual(['uno', 'two']);
    expect((await api.put(path, { body: ' ' })).status).toBe(400);
    expect((await api.delete(`${await start()}/comments/${id}`)).status).toBe(404);

    await api.ok('DELETE', path);
    expect(await bodies()).toEqual(['two']);
    const rows = await api.sql(
      "SELECT action FROM audit_logs WHERE data #>> '{comment,id}' = $1 ORDER BY id",
      [id],
    );
    expect(rows.map(({ action }) => action)).toEqual(['comment.create', 'comment.update', 'comment.delete']);
  });
});

describe('listing discussions', () => {
  const api = useServer();
  const as = (team) => api.as({ 'compass-user-email': `${team}@example.com` });

  beforeAll(async () => {
    const start = (team, title, more) => as(team).ok('POST', '/discussions', { ...QUESTION, title, ...more });
    const a = await start('risk', 'a', { labels: ['x', 'y'], assets: ['orders'] });
    const { owner: risk } = await api.read(`/discussions/${a.id}`);
    await start('sales', 'b', { labels: ['x'], type: 'issues', assignees: [risk.id] });
    await start('sales', 'c', { assignees: ['Risk@example.com', 'ops@example.com'] });
    await start('sales', 'd', { state: 'closed' });
    await api.ok('PATCH', `/discussions/${a.id}`, { body: 'Edited' });
  });

  test.each([
    ['/discussions', 'cba'],
    ['/discussions?state=all&direction=asc', 'abcd'],
    ['/discussions?state=closed', 'd'],
    ['/discussions?sort=updated_at', 'acb'],
    ['/discussions?size=1&offset=1', 'b'],
    ['/discussions?type=issues', 'b'],
    ['/discussions?labels=x', 'ba'],
    ['/discussions?labels=x,y', 'a'],
    ['/discussions?asset=orders', 'a'],
    ['/discussions?owner=Sales@example.com', 'cb'],
    ['/discussions?owner=%27%00', ''],
    ['/discussions?assignee=risk@example.com', 'cb'],
    ['/discussions?assignee=risk@example.com,ops@example.com', 'c'],
    ['/me/discussions', 'cb'],
    ['/me/discussions?filter=created', 'a'],
    ['/me/discussions?filter=all&type=qanda', 'ca'],
  ])('%s gives %j', async (path, titles) => {
    expect((await as('risk').read(path)).map(({ title }) => title).join('')).toBe(titles);
  });

  test('a filter may name no more assignees than a discussion can have', async () => {
    const { status, body } = await as('risk').get(`/discussions?assignee=${[...'abcdefghijk']}`);
    expect([status, body.message]).toEqual([400, 'assignee: must have a length of at most 10']);
  });
});
