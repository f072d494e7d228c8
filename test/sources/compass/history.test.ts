import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { withConfig } from '../../../src/index.ts';
import { ref, table, withColumns } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { emptyCatalog } from '../support.ts';
import { day, importInto, NO_TIME, newCompass, tagValuesOf, utc, versionsOf } from './support.ts';

const server = useServer(withConfig({ limits: { body_size: '256KiB' } }));
const setUp = () => Promise.all([emptyCatalog(server), newCompass()]);

test('an asset keeps its id, and each version its number, author, time and url', async () => {
  const [catalog, compass] = await setUp();
  const { ada, bob } = compass;
  const moved = (from, to) => [{ type: 'update', path: ['url'], from, to }];
  const id = await compass.addAsset(
    'orders',
    [
      { version: '', owners: null, data: { rows: 9007199254740993n, ...withColumns('id', 'email').data } },
      { updated_by: bob.id, owners: [{ email: 'ADA@example.com' }], changelog: moved('', 'https://a') },
      {
        owners: [{ id: bob.id, email: '' }, ada, ada],
        ...withColumns('id'),
        changelog: moved('https://a', 'https://b'),
      },
      ...Array.from({ length: 8 }, (_, at) => ({ description: `edit ${at}` })),
    ],
    // A re-send moves these, and stores what Compass is set not to version.
    { url: 'https://b', updated_at: day(20), refreshed_at: day(20), updated_by: bob.id, labels: { n: '1' } },
  );
  await compass.insert('asset_owners', { asset_id: id, user_id: bob.id });

  expect(await importInto(catalog, compass)).toMatchObject({
    status: 0,
    estimated_times: 0,
    counts: { compass: { assets: 1, versions: 11 }, cairn: { assets: 1, versions: 11 } },
  });
  expect(await catalog.asset('orders')).toMatchObject({
    id,
    version: '0.11',
    owners: [bob],
    labels: { n: '1' },
    updated_by: ada,
    created_at: utc(1),
    updated_at: utc(11),
    refreshed_at: utc(20),
  });
  const versions = await versionsOf(catalog, id);
  expect(versions.map((one) => one.updated_at)).toEqual(versions.map((_, at) => utc(at + 1)));
  expect(versions.slice(0, 3)).toMatchObject([
    { version: '0.1', url: '', owners: [], changelog: [], data: { rows: 9007199254740993n } },
    { version: '0.2', url: 'https://a', owners: [ada], updated_by: bob, breaking: [] },
    {
      version: '0.3',
      url: 'https://b',
      owners: [ada, bob],
      breaking: [{ kind: 'column_removed', column: 'email' }],
    },
  ]);
  expect((await catalog.read(`/assets/${id}?as_of=${utc(2)}`)).version).toBe('0.2');
  expect(await catalog.read(`/search?text=orders`)).toMatchObject([{ id }]);
  expect(await catalog.read(`/changes?from=${utc(1)}&to=${utc(2)}&actor=${bob.email}`)).toMatchObject([
    { from_version: '0.1', to_version: '0.2' },
  ]);
});

test('a deleted asset comes with its history, and no event is sent', async () => {
  const [catalog, compass] = await setUp();
  const id = await compass.addAsset('old', [{}, { is_deleted: true }]);
  await compass.addEdge('raw', 'old');
  await compass.addTemplate();
  await compass.insert('tags', { asset_id: id, field_id: 11, value: 'pii' });
  expect((await importInto(catalog, compass)).counts.cairn).toMatchObject({
    deleted_assets: 1,
    tag_values: 1,
  });
  expect((await catalog.get(`/assets/${id}`)).status).toBe(404);
  expect((await versionsOf(catalog, id))[1].breaking).toMatchObject([{ kind: 'asset_deleted' }]);
  expect(await catalog.read('/events?after=0')).toEqual([]);
  expect((await catalog.read('/audit')).map(({ action }) => action)).toContain('asset.import');
});

test('a deletion that made no version in Compass becomes one, and does not rewrite the version before', async () => {
  const [catalog, compass] = await setUp();
  const id = await compass.addAsset('old', [{}], {
    is_deleted: true,
    updated_at: day(9),
    refreshed_at: day(9),
  });
  const { status, counts } = await importInto(catalog, compass);
  expect([status, counts.cairn]).toEqual([0, counts.compass]);
  expect(await versionsOf(catalog, id)).toMatchObject([
    { version: '0.1', is_deleted: false, updated_at: utc(1) },
    { version: '0.2', is_deleted: true, updated_at: utc(9), updated_by: { name: 'unknown' } },
  ]);
});

test('the tables of an early release are read too', async () => {
  const [catalog, compass] = await setUp();
  const id = await compass.addAsset('orders');
  await compass.addTemplate();
  await compass.insert('tags', { asset_id: 'orders', field_id: 11, value: 'pii' });
  await compass.sql(`
    ALTER TABLE tags RENAME asset_id TO record_urn;
    ALTER TABLE assets DROP url, DROP refreshed_at, DROP is_deleted;
    ALTER TABLE assets_versions DROP is_deleted;
    DROP TABLE asset_probes, column_lineage_graph`);
  expect((await importInto(catalog, compass)).status).toBe(0);
  expect(await tagValuesOf(catalog, id)).toEqual({ class: 'pii' });
});

test('gaps in the numbers stay, and a present state that has no row becomes a version', async () => {
  const [catalog, compass] = await setUp();
  const changes = [{ description: 'a' }, { version: '0.4', description: 'b' }, { version: 'x' }];
  const id = await compass.addAsset('gaps', changes, {
    version: '0.7',
    description: 'c',
    updated_at: day(9),
  });
  expect(await importInto(catalog, compass)).toMatchObject({
    status: 1,
    failures: [{ place: 'gaps, version x', error: 'its number is not 0.N' }],
    counts: { compass: { versions: 4 }, cairn: { versions: 3 } },
  });
  expect(
    (await versionsOf(catalog, id)).map((one) => [one.version, one.description, one.updated_at]),
  ).toEqual([
    ['0.1', 'a', utc(1)],
    ['0.4', 'b', utc(2)],
    ['0.7', 'c', utc(9)],
  ]);
  expect(await catalog.read(`/changes?from=${utc(1)}&to=${utc(2)}`)).toMatchObject([
    { outcome: 'updated', from_version: '0.1', to_version: '0.4' },
  ]);
  expect((await catalog.upsert(ref('gaps', { description: 'd' }))).version).toBe('0.8');
});

test('times that are one version behind are put right, and the report counts them', async () => {
  const [catalog, compass] = await setUp();
  const stored = [NO_TIME, day(1), day(3), NO_TIME, day(7)].map((updated_at) => ({ updated_at }));
  const id = await compass.addAsset('late', stored, { updated_at: day(9) });
  const { stdout } = await catalog.cairn('import', 'compass', compass.url);
  expect(stdout).toMatch(/Estimated the time of 5 versions.*4 found in other rows, 1 put between/);
  expect(stdout).toMatch(/^versions +5 +5 +5$/m);
  expect((await versionsOf(catalog, id)).map((one) => one.updated_at)).toEqual([1, 3, 5, 7, 9].map(utc));
});

test('a history that is larger than a request is sent in parts', async () => {
  const [catalog, compass] = await setUp();
  const changes = Array.from({ length: 28 }, () => ({
    data: { noise: randomBytes(30_000).toString('hex') },
  }));
  const id = await compass.addAsset('long', changes);
  await compass.addEdge('raw', 'long');
  expect((await importInto(catalog, compass)).status).toBe(0);
  expect((await versionsOf(catalog, id)).map(({ data }) => ({ data }))).toEqual(changes);
  expect(await catalog.edges('long')).toEqual(['raw > long']);
});

test('an edge belongs to its root, and the same ingestion afterwards changes nothing', async () => {
  const [catalog, compass] = await setUp();
  const id = await compass.addAsset('job', [{ type: 'job' }]);
  for (const urn of ['in', 'out']) await compass.addAsset(urn, [withColumns('a', 'b')]);
  await compass.insert('asset_owners', { asset_id: id, user_id: compass.ada.id });
  await compass.addEdge('in', 'job');
  await compass.addEdge('job', 'out', 'job');
  await compass.addEdge('unknown', 'job');
  await compass.addEdge('out', 'report', 'report');
  await compass.addEdge('gone', 'also-gone');
  const mapping = { source_asset: 'in', source_column: 'a', target_asset: 'out', target_column: 'b' };
  await compass.insert('column_lineage_graph', mapping);
  expect(await importInto(catalog, compass)).toMatchObject({
    failures: [{ error: 'neither end is an asset' }],
    counts: { compass: { edges: 5, column_edges: 1 }, cairn: { edges: 4, column_edges: 1 } },
  });

  // As Meteor sends them: with more of an owner than Compass keeps, and no column lineage.
  const owners = [{ email: compass.ada.email, urn: 'team-1', name: 'Ada', role: 'lead' }];
  const lineage = { upstreams: [ref('in'), ref('unknown')], downstreams: [ref('out')] };
  const job = table('job', { type: 'job', owners });
  expect((await catalog.upsert(job, lineage)).outcome).toBe('unchanged');
  const out = await catalog.upsert(table('out', withColumns('a', 'b')), { downstreams: [ref('report')] });
  expect(out.outcome).toBe('unchanged');
  expect((await catalog.asset('job')).owners).toMatchObject(owners);
  expect(await catalog.edges('job')).toEqual(['in > job', 'job > out', 'out > report', 'unknown > job']);
  expect(await catalog.mappings('out')).toEqual(['in.a > b', 'job']);

  await catalog.upsert(job, { overwrite_lineage: true });
  expect(await catalog.edges('job')).toEqual([]);
  expect(await catalog.ok('DELETE', '/origins/compass')).toMatchObject({
    withdrawn: 1,
    updated: 0,
    deleted: 0,
  });
  expect(await catalog.mappings('out')).toEqual([]);
});

test('an asset that cannot be carried is named, and the rest go on', async () => {
  const [catalog, compass] = await setUp();
  await catalog.upsert(table('taken'));
  const taken = await compass.addAsset('taken');
  await compass.addAsset('odd', [{ type: 'fact_source' }]);
  await compass.addAsset('fine');
  await compass.insert('stars', { asset_id: taken, user_id: compass.ada.id });
  const { status, stderr } = await importInto(catalog, compass);
  expect(status).toBe(1);
  expect(stderr).toMatch(/taken: this catalog already has "taken".*purge it/);
  expect(stderr).toMatch(/odd: .*assets.extra_types/);
  expect(await catalog.urns()).toEqual(['fine', 'taken']);
  expect(await catalog.read('/assets/taken/stargazers')).toMatchObject([{ email: compass.ada.email }]);
});

test('an import is a changeset of whoever ran it, and can be undone', async () => {
  const [catalog, compass] = await setUp();
  await compass.addAsset('orders', [{}, { description: 'b' }]);
  await compass.addEdge('raw', 'orders');
  const { changeset } = await importInto(catalog, compass, '--actor', 'mover@example.com');
  expect(await catalog.read('/changesets')).toMatchObject([
    { id: changeset, actor: 'mover@example.com', counts: { created: 1 } },
  ]);
  expect(await catalog.ok('POST', '/changes/undo', { changeset })).toMatchObject({
    undone: 1,
    conflicts: [],
  });
  expect(await catalog.urns()).toEqual([]);
});

test('a wrong database or zone is refused before anything is written', async () => {
  const [catalog, compass] = await setUp();
  await compass.addAsset('orders');
  await compass.sql("UPDATE assets SET updated_at = now() AT TIME ZONE 'Asia/Jakarta'");
  const refusal = async (...args) => (await importInto(catalog, ...args)).stderr;
  expect(await refusal({ url: server.databaseUrl })).toMatch('not the database of Compass');
  expect(await refusal(compass, '--timezone', '+07:00')).toMatch('knows no time zone "+07:00"');
  expect(await refusal(compass)).toMatch(/in the future.*--timezone/);
  expect(await catalog.urns()).toEqual([]);
});
