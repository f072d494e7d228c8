import { expect, test } from 'vitest';
import { assetPath, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { graphOn } from './support.ts';

const api = useServer();

test('a PATCH of only a description leaves the edges, and lineage makes no version', async () => {
  const graph = graphOn(api);
  await graph.send('b');
  expect(await graph.send('b', { upstreams: ['a'] })).toMatchObject({ version: '0.1' });
  await graph.send('b', { asset: { description: 'new' } });
  expect(await graph.edges('b')).toEqual(['a>b']);
});

test('an edge ends when its declarer stops sending it', async () => {
  const graph = graphOn(api);
  await graph.send('c', { upstreams: ['a', 'b'] });
  await graph.send('c', { upstreams: ['a'] });
  expect(await graph.edges('c')).toEqual(['a>c']);
  await graph.send('c', { overwrite_lineage: true });
  expect(await graph.edges('c')).toEqual([]);
});

test('an edge that both ends declare stays until both drop it', async () => {
  const graph = graphOn(api);
  await graph.send('a', { downstreams: ['b'] });
  await graph.send('b', { upstreams: ['a'] });
  expect(await graph.edges('a')).toEqual(['a>b']);
  await graph.send('a', { overwrite_lineage: true });
  expect(await graph.edges('a')).toEqual(['a>b']);
  await graph.send('b', { overwrite_lineage: true });
  expect(await graph.edges('a')).toEqual([]);
});

test('each origin replaces only its own edges', async () => {
  const graph = graphOn(api);
  await graph.send('t', { origin: 'dbt', upstreams: ['a'] });
  await graph.send('t', { origin: 'spark', upstreams: ['b'] });
  await graph.send('t', { origin: 'dbt', upstreams: ['c'] });
  expect(await graph.edges('t')).toEqual(['b>t', 'c>t']);
});

test("an edge shows all its declarers' props and columns", async () => {
  const graph = graphOn(api);
  const says = (key) => ({ props: { [key]: 1 }, columns: [{ from: key, to: key }] });
  await graph.send('a', { downstreams: [graph.ref('b', says('x'))] });
  await graph.send('b', { upstreams: [graph.ref('a', says('y'))] });
  expect(await api.read(`/lineage/${graph.urn('a')}`)).toMatchObject([
    { props: { x: 1, y: 1 }, columns: [{ from: 'x' }, { from: 'y' }] },
  ]);
});

test('a reference by URN alone joins the asset when it arrives', async () => {
  const graph = graphOn(api);
  await graph.send('b', { upstreams: [{ urn: graph.urn('a') }] });
  const { id } = await graph.send('a', { asset: { type: 'topic', service: 'kafka' } });
  const { data, nodes } = await api.ok('GET', `/lineage/${graph.urn('b')}?with_nodes=true`);
  expect(data).toMatchObject([{ source: { type: 'topic', service: 'kafka' } }]);
  expect(nodes[1]).toMatchObject({ id, distance: 1 });
});

test('a reference that fits two assets is 409, and the asset is not written either', async () => {
  const graph = graphOn(api);
  await graph.send('a');
  await graph.send('a', { asset: { service: 'mysql' } });
  const asset = table();
  const reply = await api.patch('/assets', { asset, upstreams: [{ urn: graph.urn('a') }] });
  expect([reply.status, reply.body.details.length]).toEqual([409, 2]);
  expect((await api.get(assetPath(asset.urn))).status).toBe(404);
  await api.upsert(asset, { upstreams: [{ urn: graph.urn('a'), service: 'mysql' }] });
});
