import { expect, test } from 'vitest';
import { ROWS_ONLY } from '../../src/model/schemas/lineage.ts';
import { graphOn } from '../lineage/support.ts';
import { assetPath, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

/** users.user_id → orders.buyer_id → the dashboard `buyers`. The dashboard `totals` reads another column. */
async function shop() {
  const graph = graphOn(api);
  const reads = (name, ...columns) => ({ upstreams: [graph.ref(name, { columns })] });
  await graph.send('users', { asset: withColumns('user_id', 'email') });
  await graph.send('orders', reads('users', { from: 'user_id', to: 'buyer_id' }));
  await graph.send('buyers', {
    asset: { type: 'dashboard', owners: [{ email: 'sales@example.com' }] },
    ...reads('orders', { from: 'buyer_id' }),
  });
  await graph.send('totals', { asset: { type: 'dashboard' }, ...reads('orders', { from: 'total' }) });
  const impact = (query = '') => api.read(`${assetPath(graph.urn('users'))}/impact?${query}`);
  const reached = async (query = '') =>
    (await impact(query)).map((hit) => `${graph.short(hit.urn)} ${hit.certainty}`);
  return { graph, impact, reached };
}

test('a column reaches what derives from it, with owners and the path, and nothing else', async () => {
  const { graph, impact } = await shop();
  expect(await impact('column=user_id')).toMatchObject([
    { urn: graph.urn('orders'), distance: 1, columns: ['buyer_id'], certainty: 'column' },
    {
      urn: graph.urn('buyers'),
      distance: 2,
      via: [graph.urn('users'), graph.urn('orders')],
      owners: [{ email: 'sales@example.com' }],
      certainty: 'column',
    },
  ]);
  expect(await impact('column=email')).toEqual([]);
});

test('past an edge without mappings, everything may be hit', async () => {
  const { graph, reached } = await shop();
  await graph.send('export', {
    upstreams: ['users'],
    downstreams: [graph.ref('file', { columns: [{ from: 'x' }] })],
  });
  expect(await reached('column=email')).toEqual(['export asset', 'file asset']);
});

test('without a column, all that lies downstream is listed, as far as level and max_edges allow', async () => {
  const { graph, reached } = await shop();
  expect(await reached()).toEqual(['orders asset', 'buyers asset', 'totals asset']);
  expect(await reached('level=1')).toEqual(['orders asset']);
  expect((await api.ok('GET', `${assetPath(graph.urn('users'))}/impact?max_edges=1`)).truncated).toBe(true);
});

test('a nested column and the column that holds it reach each other', async () => {
  const { graph, reached } = await shop();
  await graph.send('map', { upstreams: [graph.ref('users', { columns: [{ from: 'address.zip' }] })] });
  expect(await reached('column=address')).toEqual(['map column']);
  expect(await reached('column=address.city')).toEqual([]);
  expect(await reached('column=USER_ID.part')).toEqual(['orders column', 'buyers column']);
});

test('a dry run gives the breaking changes and their impact, and writes nothing', async () => {
  const { graph } = await shop();
  const journal = () => api.sql('SELECT count(*) FROM audit_logs');
  const before = await journal();
  expect(await graph.send('users', { asset: withColumns('email'), dry_run: true })).toMatchObject({
    outcome: 'updated',
    version: '0.2',
    breaking: [{ kind: 'column_removed', column: 'user_id' }],
    impact: [{ urn: graph.urn('orders') }, { urn: graph.urn('buyers') }],
  });
  expect((await api.read(assetPath(graph.urn('users')))).version).toBe('0.1');
  expect(await journal()).toEqual(before);
});

test('the v2 route traces one column both ways', async () => {
  const { graph } = await shop();
  const { type, data } = await api.ok('GET', `/v2/lineage/${graph.urn('orders')}?column_name=buyer_id`);
  const links = data.map((edge) => [
    graph.short(edge.source_asset),
    edge.source_column,
    graph.short(edge.target_asset),
    edge.target_column,
  ]);
  expect([type, ...links]).toEqual([
    'COLUMN_LINEAGE',
    ['users', 'user_id', 'orders', 'buyer_id'],
    ['orders', 'buyer_id', 'buyers', ''],
  ]);
});

test('a dry run of a batch follows the lineage that the batch would leave', async () => {
  const { graph } = await shop();
  const reading = (name, source, from) => ({
    ...table(graph.urn(name)),
    upstreams: [graph.ref(source, { columns: [{ from, to: 'copy' }] })],
  });
  const impactOfDropping = async (...others) => {
    const items = [table(graph.urn('users'), withColumns('email')), ...others];
    const { data } = await api.ok('POST', '/assets/batch', { items, dry_run: true });
    return data[0].impact.map(({ urn }) => graph.short(urn));
  };
  const repaired = reading('orders', 'users', 'email');
  expect(await impactOfDropping(repaired)).toEqual([]);
  expect(
    await impactOfDropping(repaired, reading('new', 'users', 'user_id'), reading('newer', 'new', 'copy')),
  ).toEqual(['new', 'newer']);
});

/** Declares edges from `[source, target, ...mappings]`. A name that begins with `job` is a job. */
async function wired(...edges) {
  const graph = graphOn(api);
  const typeOf = (name) => ({ type: name.startsWith('job') ? 'job' : 'table' });
  for (const name of new Set(edges.flatMap((edge) => edge.slice(0, 2)))) {
    const into = edges.filter(([, target]) => target === name);
    const upstreams = into.map(([source, , ...columns]) => graph.ref(source, { ...typeOf(source), columns }));
    await graph.send(name, { asset: typeOf(name), upstreams });
  }
  const reached = async (column) =>
    (await api.read(`${assetPath(graph.urn('a'))}/impact?column=${column}`))
      .map((hit) => `${graph.short(hit.urn)} ${hit.certainty}`)
      .sort();
  return { graph, reached };
}

test('a column that decides rows reaches the target, and all beyond it whatever the mappings', async () => {
  const { graph, reached } = await wired(
    [
      'a',
      'b',
      { from: 'id', to: 'id' },
      { from: 'status', rows: true },
      { from: 'status' },
      { from: 'note' },
    ],
    ['b', 'c', { from: 'id', to: 'id' }],
    ['c', 'd'],
    ['a', 'count', ROWS_ONLY],
    ['b', 'count of b', ROWS_ONLY],
  );
  expect(await reached('status')).toEqual(['b column', 'c rows', 'count of b rows', 'd rows']);
  expect(await reached('note')).toEqual(['b column']);
  expect(await reached('id')).toEqual(['b column', 'c column', 'd asset']);
  const [edge] = await api.read(`/lineage/${graph.urn('b')}?direction=upstream`);
  expect(edge.columns).toContainEqual({ from: 'status', rows: true });
});

test("a job's mappings decide for a direct edge that has none", async () => {
  const { reached } = await wired(
    ['a', 'job', { from: 'id', to: 'b#id' }],
    ['job', 'b', { from: 'b#id', to: 'id' }],
    ['a', 'b'],
    ['a', 'other'],
  );
  expect(await reached('email')).toEqual(['other asset']);
  expect(await reached('id')).toEqual(['b column', 'job column', 'other asset']);
});

test("a direct edge's mappings decide for a job that has none, but not for its other outputs", async () => {
  const path = [
    ['a', 'b', { from: 'id', to: 'id' }],
    ['a', 'job'],
    ['job', 'b'],
  ];
  const { reached } = await wired(...path);
  expect(await reached('email')).toEqual([]);
  expect(await reached('id')).toEqual(['b column', 'job column']);
  expect(await (await wired(...path, ['job', 'c'])).reached('email')).toEqual(['c asset', 'job asset']);
});

test("a job's output without mappings may use any column, though another output has them", async () => {
  const { reached } = await wired(
    ['a', 'job', { from: 'id', to: 'b#id' }],
    ['job', 'b', { from: 'b#id', to: 'id' }],
    ['job', 'c'],
  );
  expect(await reached('email')).toEqual(['c asset', 'job asset']);
});

test('what one job maps says nothing of a second job between the same tables', async () => {
  const { reached } = await wired(
    ['a', 'job 1', { from: 'id', to: 'b#id' }],
    ['job 1', 'b', { from: 'b#id', to: 'id' }],
    ['a', 'job 2'],
    ['job 2', 'b'],
  );
  expect(await reached('email')).toEqual(['b asset', 'job 2 asset']);
});

test('impact passes through a dropped table only while live jobs write and read it', async () => {
  const { graph, reached } = await wired(
    ['a', 'job 1'],
    ['job 1', 'temp'],
    ['temp', 'job 2'],
    ['temp', 'view'],
    ['job 2', 'out'],
  );
  await api.ok('DELETE', assetPath(graph.urn('temp')));
  expect(await reached('id')).toEqual(['job 1 asset', 'job 2 asset', 'out asset']);
  await api.ok('DELETE', assetPath(graph.urn('job 2')));
  expect(await reached('id')).toEqual(['job 1 asset']);
});
