import { expect, it } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { ref, table, uniqueUrn, withColumns } from '../support/assets.ts';
import { createOrganization } from '../support/auth.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const connect = () => createClient({ url: server.url, actor: 'data@example.com' });

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

async function withAsset(more = {}) {
  const [client, urn] = [connect(), uniqueUrn('a/b (c)+%2F,한글')];
  return { client, urn, ...(await client.assets.upsert({ asset: table(urn, more) })) };
}

it('writes and reads an asset, with its big integers and its actor', async () => {
  const { client, urn } = await withAsset({ data: { offset: 9007199254740993n } });
  expect(await client.assets.get(urn)).toMatchObject({
    data: { offset: 9007199254740993n },
    updated_by: { email: 'data@example.com' },
  });
  await client.assets.replace({ asset: table(urn) });
  expect((await client.assets.get(urn)).data).toEqual({});
});

it("throws the server's refusal with its status, code, details and request id", async () => {
  await expect(connect().assets.upsert({ asset: table('x', { type: 'nonsense' }) })).rejects.toMatchObject({
    name: 'CairnError',
    status: 400,
    code: 3,
    details: [{ path: 'asset.type' }],
    requestId: expect.stringMatching(/./),
  });
});

it('iterates over pages, inside the organization that it was given', async () => {
  const client = connect().with({ organization: await createOrganization(server, 'other') });
  const urns = ['p1', 'p2', 'p3', 'p4', 'p5'];
  await client.assets.batch(urns.map((urn) => ({ asset: table(urn, { description: 'paged' }) })));
  expect(await all(client.assets.iterate({ size: 2, sort: 'name' }))).toMatchObject(
    urns.map((urn) => ({ urn })),
  );
  expect(await all(client.search.iterate({ text: 'paged', size: 2 }))).toHaveLength(5);
  expect(await all(client.events.iterate({ size: 2, actions: ['asset.create'] }))).toHaveLength(5);
  expect(await client.assets.types()).toContainEqual({ name: 'table', count: 5 });
  expect(await client.search.suggest('p1')).toContain('p1');
  expect(await client.search.group({ groupby: ['type'] })).toMatchObject([{ count: 5 }]);
  expect((await connect().assets.list({ q: 'p1' })).data).toEqual([]);
});

it('lists, compares and restores versions', async () => {
  const { client, urn } = await withAsset(withColumns('a', 'b'));
  await client.assets.upsert({ asset: table(urn, withColumns('a')) });
  expect((await client.versions.diff(urn)).breaking).toMatchObject([{ column: 'b' }]);
  await client.assets.delete(urn);
  await client.versions.restore(urn, '0.1');
  expect(await all(client.versions.iterate(urn, { size: 3 }))).toHaveLength(4);
  expect(await client.versions.get(urn, '0.3')).toMatchObject({ is_deleted: true });
});

it('reads lineage and impact', async () => {
  const { client, urn } = await withAsset(withColumns('a'));
  await client.assets.upsert({
    asset: table('next'),
    upstreams: [ref(urn, { columns: [{ from: 'a', to: 'b' }] })],
  });
  expect((await client.lineage.get(urn)).data).toMatchObject([{ source: ref(urn), target: ref('next') }]);
  expect((await client.lineage.columns(urn)).data).toMatchObject([
    { source_column: 'a', target_column: 'b' },
  ]);
  expect((await client.lineage.impact(urn, { column: 'a' })).data).toMatchObject([{ columns: ['b'] }]);
  expect((await client.assets.previewDelete(urn)).impact).toMatchObject([{ urn: 'next' }]);
});

it('manages templates and tags', async () => {
  const { client, urn } = await withAsset(withColumns('a'));
  const values = (field_value) => ({ tag_values: [{ field_urn: 'days', field_value }] });
  await client.templates.create({
    urn: 'keep/for',
    display_name: 'Keep',
    fields: [{ urn: 'days', data_type: 'double' }],
  });
  await client.tags.create({ asset_id: urn, template_urn: 'keep/for', column: 'a', ...values(1) });
  await client.tags.update(urn, 'keep/for', values(2), { column: 'a' });
  expect(await client.tags.ofAsset(urn)).toMatchObject([values(2)]);
  await client.tags.delete(urn, 'keep/for', { column: 'a' });
  await client.templates.delete('keep/for');
  expect(await client.templates.list()).toEqual([]);
});

it('records probes and stars', async () => {
  const { client, urn } = await withAsset();
  await client.probes.create(urn, { status: 'SUCCESS' });
  expect(await all(client.probes.iterate(urn))).toMatchObject([{ status: 'SUCCESS' }]);
  await client.stars.add(urn);
  expect(await client.stars.has(urn)).toBe(true);
  expect(await client.stars.mine()).toEqual(await client.stars.ofUser('data@example.com'));
  expect(await client.stars.stargazers(urn)).toMatchObject([{ email: 'data@example.com' }]);
  await client.stars.remove(urn);
  expect(await client.stars.has(urn)).toBe(false);
});

it('holds a discussion', async () => {
  const { discussions, comments } = connect();
  const { id } = await discussions.create({ title: 'Why?', body: 'Tell me', type: 'qanda' });
  const comment = await comments.create(id, 'Because');
  await comments.update(id, comment.id, 'Just because');
  expect(await comments.get(id, comment.id)).toMatchObject({ body: 'Just because' });
  await comments.delete(id, comment.id);
  expect(await all(comments.iterate(id))).toEqual([]);
  expect(await discussions.mine({ filter: 'created' })).toEqual([await discussions.get(id)]);
  await discussions.update(id, { state: 'closed' });
  expect(await all(discussions.iterate({ state: 'closed' }))).toMatchObject([{ id }]);
});

it('follows events as they happen', async () => {
  const client = connect();
  const { next_cursor: cursor } = await client.events.list({ cursor: 'latest' });
  const next = client.events.follow({ cursor }).next();
  const { urn } = await withAsset();
  expect((await next).value).toMatchObject({ action: 'asset.create', data: { urn } });
});

it('calls any other route', async () => {
  expect(await connect().request('GET', '/audit', { query: { action: 'nothing.*' } })).toMatchObject({
    data: [],
  });
});
