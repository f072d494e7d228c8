import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { ref } from '../../support/assets.ts';
import { rowsChangedBy } from '../../support/rows.ts';
import { useServer } from '../../support/server.ts';
import { emptyCatalog } from '../support.ts';
import { dates, day, importInto, newCompass, tagValuesOf, utc, versionsOf } from './support.ts';

const server = useServer();

/** A Compass with one of everything. */
async function setUp() {
  const [catalog, compass] = await Promise.all([emptyCatalog(server), newCompass()]);
  const id = await compass.addAsset('orders', [{}, { description: 'b' }]);
  const post = { id: 1, body: 'b', owner: compass.ada.id, updated_by: compass.ada.id, ...dates(2) };
  await compass.addEdge('raw', 'orders');
  await compass.addTemplate();
  await compass.insert('tags', { asset_id: id, field_id: 11, value: 'pii', ...dates(2) });
  await compass.insert('stars', { asset_id: id, user_id: compass.ada.id, ...dates(2) });
  await compass.insert('asset_probes', {
    id: randomUUID(),
    asset_urn: 'orders',
    status: 'OK',
    timestamp: day(2),
  });
  await compass.insert('discussions', { ...post, title: 't', type: 'qanda', state: 'open' });
  await compass.insert('comments', { ...post, discussion_id: 1 });
  return { catalog, compass, id };
}

test('a second run writes nothing', async () => {
  const { catalog, compass } = await setUp();
  await importInto(catalog, compass);
  let second;
  const changed = await rowsChangedBy(server, async () => {
    second = await catalog.cairn('import', 'compass', compass.url);
  });
  expect(changed).toEqual([]);
  expect(second).toMatchObject({ status: 0, stdout: expect.stringContaining('The counts agree') });
  expect(second.changeset).toBeUndefined();
});

test('a second run brings what has happened in Compass since', async () => {
  const { catalog, compass, id } = await setUp();
  await importInto(catalog, compass);
  await compass.addAsset('orders', [{}, { description: 'b' }, { description: 'c' }], { id });
  await compass.sql(`
    UPDATE lineage_graph SET source = 'clean';
    UPDATE tag_template_fields SET options = 'pii,secret', updated_at = '${day(8)}' WHERE id = 11;
    UPDATE tags SET value = 'secret', updated_at = '${day(9)}';
    UPDATE discussions SET state = 'closed'`);
  expect(await importInto(catalog, compass)).toMatchObject({
    status: 0,
    counts: { added: { assets: 0, versions: 1 } },
  });
  expect((await versionsOf(catalog, id))[2]).toMatchObject({
    updated_at: utc(3),
    changelog: [{ from: 'b', to: 'c' }],
  });
  expect(await catalog.edges('orders')).toEqual(['clean > orders']);
  expect(await tagValuesOf(catalog, id)).toEqual({ class: 'secret' });
  expect(await catalog.read('/discussions?state=all')).toMatchObject([{ state: 'closed' }]);

  await compass.sql(`UPDATE assets SET data = '{"update_time": 2}', refreshed_at = '${day(20)}'`);
  await importInto(catalog, compass);
  expect(await catalog.asset('orders')).toMatchObject({
    version: '0.3',
    data: { update_time: 2 },
    refreshed_at: utc(20),
  });
});

test('a second run undoes nothing that was done in Cairn', async () => {
  const { catalog, compass, id } = await setUp();
  await importInto(catalog, compass);
  const [discussion] = await catalog.read('/discussions');
  const [comment] = await catalog.read(`/discussions/${discussion.id}/comments`);
  await catalog.upsert(ref('sales'), { renamed_from: { urn: 'orders' }, upstreams: [ref('clean')] });
  await catalog.as({ 'compass-user-email': compass.ada.email }).ok('DELETE', `/me/starred/${id}`);
  await catalog.ok('DELETE', `/tags/assets/${id}/templates/gov`);
  await catalog.ok('DELETE', `/discussions/${discussion.id}/comments/${comment.id}`);
  await catalog.ok('PATCH', `/discussions/${discussion.id}`, { title: 'ours' });
  await compass.sql("UPDATE discussions SET title = 'theirs'");

  let second;
  const run = async () => {
    second = await catalog.cairn('import', 'compass', compass.url);
  };
  expect(await rowsChangedBy(server, run)).toEqual([]);
  expect(second).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('fewer tag values, stars, comments'),
  });

  await compass.addAsset('orders', [{}, { description: 'b' }, { description: 'c' }], { id });
  expect(await rowsChangedBy(server, run)).toEqual([]);
  expect(second).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/changed here since version 0.2.*from 0.3/),
  });
});

test('an asset whose service has changed in Compass is reported, and a purge lets it in again', async () => {
  const { catalog, compass, id } = await setUp();
  await importInto(catalog, compass);
  await compass.sql("UPDATE assets SET service = 'mysql'");
  expect((await importInto(catalog, compass)).stderr).toMatch(/imported as .*"postgres".*is now .*"mysql"/);
  await catalog.ok('DELETE', `/assets/${id}?purge=true`);
  const { status, counts } = await importInto(catalog, compass);
  expect([status, counts.cairn]).toEqual([0, counts.compass]);
});

test('an import that is interrupted is finished by running it again', async () => {
  const { catalog, compass } = await setUp();
  await server.sql(`
    CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'broken'; END $$;
    CREATE TRIGGER broken BEFORE INSERT ON stars FOR EACH ROW EXECUTE FUNCTION fail()`);
  const first = await importInto(catalog, compass);
  expect(first).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/same command finishes it.*stopped at star/s),
  });
  await server.sql('DROP TRIGGER broken ON stars');
  const { status, counts } = await importInto(catalog, compass);
  expect([status, counts.cairn]).toEqual([0, counts.compass]);
  expect(counts.added).toMatchObject({ versions: 0, stars: 1, comments: 1 });
});
