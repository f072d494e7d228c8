import { describe, expect, test } from 'vitest';
import { assetPath, ref, table, withColumns } from '../support/assets.ts';
import { useTokenServer } from '../support/auth.ts';
import { rowsChangedBy } from '../support/rows.ts';
import { useServer } from '../support/server.ts';
import { tagsPath, templatePath, valuesOf } from '../tags/support.ts';
import { moment, newCatalog } from './support.ts';

const server = useServer();
const pathsOf = ({ conflicts }) => conflicts.map(({ urn, path }) => `${urn} ${path.join('.')}`).sort();
const files = { origin: 'files' };

test('what was changed since is left and listed, and the rest is put back', async () => {
  const catalog = await newCatalog(server);
  const bad = catalog.within('bad');
  await catalog.set(
    't',
    { description: 'good', labels: { tier: 'gold' }, ...withColumns('a', 'b', 'c') },
    files,
  );
  await catalog.tag('t', { level: 'secret', note: 'good' });
  const loaded = { description: 'bad', url: 'https://bad.example.com', labels: { tier: 'bad' } };
  await bad.set(
    't',
    { ...loaded, ...withColumns('a', 'c', 'x', 'y') },
    { ...files, upstreams: [ref('u'), ref('v')] },
  );
  await bad.retag('t', { level: 'public', note: 'bad' });

  await catalog.set(
    't',
    { description: 'mine', ...withColumns({ name: 'y', description: 'mine' }) },
    { partial_columns: true },
  );
  await catalog.upsert(ref('t', { url: loaded.url }), { pin: true });
  await catalog.set('t', {}, { ...files, upstreams: [ref('u'), ref('v', { props: { by: 'me' } })] });
  await catalog.retag('t', { note: 'mine' });

  const left = ['t data.columns.y', 't description', 't tags.pii', 't upstreams.v', 't url'];
  let planned: any;
  expect(
    await rowsChangedBy(server, async () => (planned = await catalog.undo('bad', { dry_run: true }))),
  ).toEqual([]);
  const undone = await catalog.undo('bad');
  expect([pathsOf(planned), pathsOf(undone)]).toEqual([left, left]);
  expect(await catalog.changes(`changeset=${undone.changeset}`)).toEqual(planned.changes);

  const { assets, edges, tags } = await catalog.stateAt();
  expect(assets.t).toMatchObject({ description: 'mine', url: loaded.url, labels: { tier: 'gold' } });
  expect(assets.t.data.columns.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'y']);
  expect(Object.keys(edges)).toEqual(['v>t']);
  expect(Object.values(tags)).toEqual([{ level: 'secret', note: 'mine' }]);
  expect(await catalog.undo('bad')).toEqual({ ...undone, undone: 0 });
});

test('an undo makes versions, audit rows and events in its own changeset', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('t', { description: 'good' });
  await catalog.within('bad').set('t', { description: 'bad' }, { upstreams: [ref('u')] });
  await catalog.within('bad').tag('t', { level: 'public' });
  const { changeset } = await catalog.by('ann@example.com').ok('POST', '/changes/undo', { changeset: 'bad' });

  expect(await catalog.asset('t')).toMatchObject({
    version: '0.3',
    updated_by: { email: 'ann@example.com' },
  });
  const mark = { actor: 'ann@example.com', metadata: { changeset } };
  expect(await catalog.read('/audit?size=3')).toMatchObject(
    ['tag.delete', 'lineage.update', 'asset.update'].map((action) => ({ action, ...mark })),
  );
  expect(await catalog.read('/search?text=good')).toHaveLength(1);
  expect((await catalog.read('/changesets'))[0]).toMatchObject({ id: changeset, counts: { updated: 1 } });
});

test('a created asset is deleted, unless someone has worked on it since', async () => {
  const catalog = await newCatalog(server);
  for (const urn of ['plain', 'described', 'tagged'])
    await catalog.within('bad').set(urn, { labels: { bad: 'yes' } }, files);
  await catalog.set('described', { description: 'mine' });
  await catalog.tag('tagged', { level: 'secret' });

  const undone = await catalog.undo('bad');
  expect(pathsOf(undone)).toEqual(['described description', 'tagged is_deleted']);
  expect(Object.keys((await catalog.stateAt()).assets).sort()).toEqual(['described', 'tagged']);
  await catalog.set('plain', {}, { origin: 'good' });
  expect(await catalog.asset('plain')).toEqual(expect.objectContaining({ is_deleted: false, labels: {} }));
});

test('lineage passes again through an asset whose creation was undone', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('source', {}, { downstreams: [ref('between')] });
  await catalog.set('report', {}, { upstreams: [ref('between')] });
  const before = await catalog.ok('GET', '/lineage/source?with_nodes=true');
  await catalog.within('bad').set('between');
  await catalog.undo('bad');
  expect(await catalog.ok('GET', '/lineage/source?with_nodes=true')).toEqual(before);
  expect((await catalog.patch('/assets', ref('between'))).body.message).toContain('asset.name: is required');
});

test('the same bad load applies again, and repeating the first undo leaves it', async () => {
  const catalog = await newCatalog(server);
  const load = (api, description) => api.set('t', { description }, files);
  await load(catalog, 'good');
  await load(catalog.within('bad'), 'bad');
  await catalog.undo('bad');
  expect(await catalog.read(`${assetPath('t')}/origins`)).toMatchObject([{ asset: { description: 'good' } }]);

  expect(await load(catalog.within('again'), 'bad')).toMatchObject({ outcome: 'updated' });
  expect(await catalog.undo('bad')).toMatchObject({ undone: 0 });
  expect(await catalog.undo('again')).toMatchObject({ undone: 1 });
  expect(await load(catalog, 'good')).toMatchObject({ outcome: 'unchanged' });
});

test('events that were undone apply again', async () => {
  const catalog = await newCatalog(server);
  const event = (eventTime, runId, names, input) => ({
    eventType: 'COMPLETE',
    eventTime,
    run: { runId: `0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a7${runId}` },
    job: { namespace: 'n', name: 'j' },
    inputs: [{ namespace: 's3://lake', name: input }],
    outputs: [
      {
        namespace: 's3://lake',
        name: 'out',
        facets: { schema: { fields: names.map((name) => ({ name })) } },
      },
    ],
  });
  const send = (api, ...facts: Parameters<typeof event>) =>
    api.ok('POST', '/api/v1/lineage', event(...facts));
  await send(catalog, '2026-01-01T00:00:00Z', 1, ['a', 'b'], 'good');
  const good = await catalog.stateAt();
  await send(catalog.within('bad'), '2026-01-02T00:00:00Z', 2, ['a'], 'bad');
  const bad = await catalog.stateAt();

  await catalog.undo('bad');
  expect(await catalog.stateAt()).toEqual(good);
  await send(catalog.within('again'), '2026-01-02T00:00:00Z', 2, ['a'], 'bad');
  expect(await catalog.stateAt()).toEqual(bad);
  await catalog.undo('again');
  await catalog.ok('POST', '/api/v1/lineage', {
    ...event('2026-01-03T00:00:00Z', 3, ['a', 'b'], 'good'),
    eventType: 'START',
  });
  expect(await catalog.stateAt()).toEqual(good);
});

test('changesets are undone in any order', async () => {
  const catalog = await newCatalog(server);
  await catalog.within('first').set('t', { description: 'one' }, files);
  await catalog.within('second').set('t', { description: 'two' }, files);
  expect(await catalog.undo('first')).toMatchObject({ undone: 0, changeset: '', conflict_count: 1 });
  await catalog.undo('second');
  expect(await catalog.undo('first')).toMatchObject({ undone: 1, conflicts: [] });
  expect(await catalog.asset('t')).toMatchObject({ is_deleted: true });
});

test("an actor's writes are undone by time, and the undo is not itself among them", async () => {
  const catalog = await newCatalog(server);
  const robot = catalog.by('robot@example.com');
  await robot.set('t', { description: 'good' });
  const from = await moment();
  await robot.set('t', { description: 'bad' });
  await catalog.set('t', { labels: { by: 'hand' } });
  await robot.remove('t');

  const undo = () => robot.ok('POST', '/changes/undo', { actor: 'robot@example.com', from });
  const first = await undo();
  expect(await undo()).toMatchObject({ undone: 0, changeset: first.changeset });
  expect(await catalog.asset('t')).toMatchObject({
    is_deleted: false,
    description: 'good',
    labels: { by: 'hand' },
  });
});

test('a tag whose template has gone or no longer allows it is listed, and stays away', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('t');
  await catalog.tag('t', { level: 'secret' });
  await catalog.within('edit').retag('t', { level: 'public' });
  await catalog.ok('PUT', templatePath('pii'), { fields: [{ urn: 'level', options: ['public'] }] });
  expect(pathsOf(await catalog.undo('edit'))).toEqual(['t tags.pii']);
  expect((await catalog.read(tagsPath('t'))).map(valuesOf)).toEqual([{ level: 'public' }]);

  await catalog.within('sweep').ok('DELETE', `${templatePath('pii')}?force=true`);
  expect(pathsOf(await catalog.undo('sweep'))).toEqual(['t tags.pii']);
});

test('two undos at once undo each asset once', async () => {
  const catalog = await newCatalog(server);
  const items = Array.from({ length: 450 }, (_, n) => table(`t${n}`));
  await catalog.within('bad').ok('POST', '/assets/batch', { items });
  const [one, other] = await Promise.all([catalog.undo('bad'), catalog.undo('bad')]);
  expect(one.undone + other.undone).toBe(450);
  expect(await catalog.read('/assets')).toEqual([]);
});

test.each([
  [{}, 400, 'changeset: or actor and from are required'],
  [{ actor: 'ann' }, 400, 'from: is required with actor'],
  [{ actor: 'ann', from: '2026-02-30' }, 400, 'from: must be an RFC 3339 time'],
  [{ changeset: 'unheard' }, 404, 'no changeset has the name "unheard"'],
])('%j is refused', async (body, status, message) => {
  const reply = await server.post('/changes/undo', body);
  expect(reply).toMatchObject({ status, body: { message: expect.stringContaining(message) } });
});

describe('with tokens', () => {
  const guarded = useTokenServer();

  test("an undo that reaches past a writer's services writes nothing, and a reader may ask what it would do", async () => {
    const [limited, reader] = [
      await guarded.caller('writer', { services: ['postgres'] }),
      await guarded.caller('reader'),
    ];
    const items = [
      table('topic', { service: 'kafka' }),
      ...Array.from({ length: 250 }, (_, n) => table(`t${n}`)),
    ];
    await guarded.admin.ok('POST', '/assets/batch?atomic=true', { items }, { 'cairn-changeset': 'mixed' });

    const refused = await limited.post('/changes/undo', { changeset: 'mixed' });
    expect(refused).toMatchObject({ status: 403, body: { message: expect.stringContaining('"kafka"') } });
    expect(await reader.ok('POST', '/changes/undo', { changeset: 'mixed', dry_run: true })).toMatchObject({
      undone: 251,
    });
  });
});
