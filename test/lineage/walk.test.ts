import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assetPath, ref, table } from '../support/assets.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';
import { graphOn } from './support.ts';

const api = useServer();

/** Stores edges given as `[source, target]`, each declared by its target. */
async function graphOf(edges) {
  const graph = graphOn(api);
  const items = [...new Set(edges.flat())].map((name) => ({
    asset: table(graph.urn(name)),
    upstreams: edges.filter(([, target]) => target === name).map(([source]) => graph.ref(source)),
  }));
  await api.ok('POST', '/assets/batch', { items, atomic: true });
  return graph;
}

function breadthFirst(edges, root, [near, far], level, deleted) {
  const [found, seen] = [[], new Set([root])];
  let frontier = deleted.includes(root) ? [] : [root];
  for (let step = 0; frontier.length > 0 && (level === 0 || step < level); step++) {
    const onward = edges.filter((edge) => frontier.includes(edge[near]) && !deleted.includes(edge[far]));
    found.push(...onward.map((edge) => edge.join('>')));
    frontier = [...new Set(onward.map((edge) => edge[far]))].filter((node) => !seen.has(node));
    for (const node of frontier) seen.add(node);
  }
  return found;
}

test('the walk equals a plain breadth-first search on random graphs with cycles', async () => {
  const node = fc.nat(9);
  const WAYS = {
    downstream: [[0, 1]],
    upstream: [[1, 0]],
    both: [
      [0, 1],
      [1, 0],
    ],
  };
  const graphs = fc.array(fc.tuple(node, node), { minLength: 1, maxLength: 25, size: 'max' });
  await check(
    fc.asyncProperty(
      graphs,
      fc.uniqueArray(node, { maxLength: 2 }),
      node,
      fc.nat(3),
      async (edges, deleted, root, level) => {
        const graph = await graphOf(edges);
        for (const name of deleted) await api.delete(assetPath(graph.urn(name)));
        for (const [direction, ways] of Object.entries(WAYS)) {
          const expected = new Set(ways.flatMap((way) => breadthFirst(edges, root, way, level, deleted)));
          expect(await graph.edges(root, `direction=${direction}&level=${level}`)).toEqual(
            [...expected].sort(),
          );
        }
      },
    ),
    60,
  );
});

test('cycles and self-loops give each edge once', async () => {
  const graph = await graphOf([
    ['a', 'b'],
    ['b', 'a'],
    ['a', 'a'],
  ]);
  expect(await graph.edges('a')).toEqual(['a>a', 'a>b', 'b>a']);
});

test('40 stacked diamonds, which have a trillion paths, give their 160 edges', async () => {
  const diamond = (n) =>
    ['left', 'right'].flatMap((side) => [
      [`top${n}`, side + n],
      [side + n, `top${n + 1}`],
    ]);
  const graph = await graphOf(Array.from({ length: 40 }, (_, n) => diamond(n)).flat());
  expect(await graph.edges('top20')).toHaveLength(160);
  expect(await api.read(`${assetPath(graph.urn('top0'))}/impact`)).toHaveLength(120);
});

test('a chain longer than one read comes whole', async () => {
  const graph = await graphOf(Array.from({ length: 1200 }, (_, n) => [n, n + 1]));
  expect(await graph.edges(0)).toHaveLength(1200);
});

test('a deleted job ends the walk, unless include_deleted is set', async () => {
  const graph = graphOn(api);
  const { id } = await graph.send('job', { upstreams: ['a'], downstreams: ['b'] });
  await api.ok('DELETE', `/assets/${id}`);
  expect(await graph.edges('a')).toEqual([]);
  expect(await graph.edges('a', 'include_deleted=true')).toEqual(['a>job', 'job>b']);
});

test('past max_edges the nearest edges come, marked as truncated', async () => {
  const graph = await graphOf([
    ['a', 'b'],
    ['b', 'c'],
    ['c', 'd'],
  ]);
  const truncated = async (limit) =>
    (await api.ok('GET', `/lineage/${graph.urn('a')}?max_edges=${limit}`)).truncated;
  expect(await graph.edges('a', 'max_edges=2')).toEqual(['a>b', 'b>c']);
  expect([await truncated(2), await truncated(3)]).toEqual([true, false]);
});

test("nodes=urn gives Compass's form, and an unknown URN no edges", async () => {
  await api.upsert(table('to'), { upstreams: [ref('from')] });
  expect(await api.read('/lineage/from?nodes=urn')).toEqual([
    { source: 'from', target: 'to', prop: { root: 'to' } },
  ]);
  expect(await api.ok('GET', '/lineage/nowhere')).toEqual({ data: [], node_attrs: {}, truncated: false });
});
