import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { emptyCatalog } from '../support.ts';
import { dates, day, importInto, newCompass, tagValuesOf, utc } from './support.ts';

const server = useServer();
const setUp = () => Promise.all([emptyCatalog(server), newCompass()]);

test('tags get their types back, whether they name an asset by id or by URN', async () => {
  const [catalog, compass] = await setUp();
  const [a, b] = [await compass.addAsset('a'), await compass.addAsset('b')];
  await compass.addTemplate();
  const tag = (asset_id, field_id, value, at = 5) => ({ asset_id, field_id, value, ...dates(2, at) });
  await compass.insert(
    'tags',
    tag(a, 11, 'pii'),
    tag(a.toUpperCase(), 12, '2.5e+06'),
    tag('a', 13, 'true'),
    tag(a, 14, '2024-01-02 03:04:05 +0700 WIB'),
    tag(a, 15, 'new'),
    tag('a', 15, 'old', 4),
    tag('b', 11, 'retired'),
    tag('b', 12, '7'),
    tag('b', 15, ''),
    tag('junk', 11, 'pii'),
  );
  const { failures, counts } = await importInto(catalog, compass);
  expect(failures.map(({ error }) => error).sort()).toEqual([
    '"note" is set by id and by URN, and "old" is older',
    'no asset has this id or URN',
    'the field "class" takes one of "pii", "public", and not "retired"',
  ]);
  expect([counts.compass.tag_values, counts.cairn.tag_values]).toEqual([9, 6]);
  expect(await tagValuesOf(catalog, a)).toEqual({
    class: 'pii',
    rows: 2_500_000,
    ok: true,
    since: '2024-01-01T20:04:05Z',
    note: 'new',
  });
  expect(await tagValuesOf(catalog, b)).toEqual({ rows: 7 });
  expect(await catalog.read(`/tags/assets/${a}/history`)).toMatchObject([{ timestamp: utc(5), actor: '' }]);

  // A client's field ids still work, and a new field gets none of them.
  await catalog.ok('PUT', `/tags/assets/${a}/templates/gov`, {
    tag_values: [{ field_id: 11, field_value: 'public' }],
  });
  const { data } = await catalog.ok('PUT', '/tags/templates/gov', {
    fields: [{ urn: 'x', data_type: 'string' }],
  });
  expect(data.fields.at(-1).id).toBeGreaterThan(15);
});

test('stars, discussions and comments are still their authors’, and keep their ids where they are free', async () => {
  const [catalog, compass] = await setUp();
  const { ada, bob } = compass;
  const own = await server.ok('POST', '/discussions', { title: 'Ours', body: 'b', type: 'qanda' });
  const id = await compass.addAsset('a');
  const post = { body: 'b', type: 'issues', state: 'closed', owner: ada.id, ...dates(2, 3) };
  await compass.insert('stars', { asset_id: id, user_id: ada.id, ...dates(2) });
  await compass.insert(
    'discussions',
    { ...post, id: 40, title: 'Kept', assets: [id], assignees: [bob.id, 'a team'] },
    { ...post, id: Number(own.id), title: 'Moved', state: 'weird' },
  );
  await compass.insert('comments', { ...post, id: 7, discussion_id: Number(own.id), updated_by: bob.id });
  expect(await importInto(catalog, compass)).toMatchObject({
    status: 0,
    warnings: [{ warning: 'its state "weird" became open' }],
  });

  const [asAda, asBob] = [ada, bob].map(({ email }) => catalog.as({ 'compass-user-email': email }));
  expect(await asBob.read('/me/discussions?state=all')).toMatchObject([
    { id: '40', assets: [id], assignees: [bob.email, 'a team'], created_at: utc(2), updated_at: utc(3) },
  ]);
  expect(await asAda.read('/me/discussions?filter=created')).toMatchObject([{ id: '41', title: 'Moved' }]);
  expect(await catalog.read('/discussions/41/comments')).toMatchObject([
    { id: '7', owner: { email: ada.email }, updated_by: { email: bob.email } },
  ]);
  expect((await server.read(`/discussions/${own.id}`)).title).toBe('Ours');
  expect((await asAda.ok('POST', '/discussions', { title: 't', body: 'b', type: 'qanda' })).id).toBe('42');

  // raystack's clients may send only a uuid.
  const byUuid = catalog.as({ 'compass-user-uuid': ada.uuid });
  for (const caller of [asAda, byUuid]) expect(await caller.read('/me/starred')).toMatchObject([{ id }]);
  await byUuid.ok('PUT', `/me/starred/${id}`);
  expect(await catalog.read(`/assets/${id}/stargazers`)).toHaveLength(1);
});

test('--timezone moves the times that Compass wrote by its own clock, and not those it wrote in UTC', async () => {
  const [catalog, compass] = await setUp();
  const id = await compass.addAsset('a');
  const probe = { id: randomUUID(), asset_urn: 'a', status: 'FAILED', metadata: { rows: 3 } };
  await compass.insert('asset_probes', { ...probe, timestamp: day(2), created_at: day(3) });
  await compass.addTemplate();
  await importInto(catalog, compass, '--timezone', 'asia/jakarta');
  expect(await catalog.read(`/assets/${id}`)).toMatchObject({
    updated_at: '2024-01-01T05:00:00.000Z',
    probes: [{ ...probe, timestamp: utc(2), created_at: utc(3) }],
  });
  expect((await catalog.read('/tags/templates/gov')).created_at).toBe(utc(1));
});
