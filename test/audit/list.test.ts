import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assetPath, table } from '../support/assets.ts';
import { createOrganization } from '../support/auth.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

const audit = (query, api = server.as({})) => api.read(`/audit?${new URLSearchParams(query)}`);
const actions = async (query, api = undefined) => (await audit(query, api)).map(({ action }) => action);
const inNewOrganization = async (name) =>
  server.as({ 'x-namespace-id': await createOrganization(server, name) });

test('a row says who changed what, when and from where, and a re-send writes none', async () => {
  const asset = table();
  const loader = server.as({ 'compass-user-email': 'loader@example.com', 'user-agent': 'meteor' });
  await loader.upsert(asset);
  const reply = await loader.patch('/assets', { ...asset, description: 'Orders' });
  await loader.upsert(asset);

  const [updated, ...earlier] = await audit({ asset: asset.urn });
  expect(earlier).toMatchObject([{ action: 'asset.create' }]);
  expect(updated).toEqual({
    id: expect.any(String),
    timestamp: expect.stringMatching(/^\d{4}-.*Z$/),
    action: 'asset.update',
    actor: 'loader@example.com',
    data: expect.objectContaining({ urn: asset.urn, version: '0.2', changelog: reply.body.changelog }),
    metadata: { ip: '127.0.0.1', user_agent: 'meteor', request_id: reply.headers.get('x-request-id') },
  });
});

test('changes that share a transaction keep their own actors', async () => {
  const actors = Array.from({ length: 20 }, (_, index) => `team-${index}@example.com`);
  await Promise.all(actors.map((actor) => server.as({ 'compass-user-email': actor }).upsert(table(actor))));
  for (const actor of actors) expect(await audit({ actor })).toMatchObject([{ data: { urn: actor } }]);
});

describe('filters', () => {
  test('action takes names and patterns, in which only * is special', async () => {
    const api = await inNewOrganization('patterns');
    const asset = table();
    await api.upsert(asset, { upstreams: [table()] });
    await api.ok('DELETE', assetPath(asset.urn));
    expect(await actions({ action: 'asset.*' }, api)).toEqual(['asset.delete', 'asset.create']);
    expect(await actions({ action: '*.delete,lineage.update' }, api)).toEqual([
      'asset.delete',
      'lineage.update',
    ]);
    for (const action of ['asset', 'asset.%', 'asset_create', "'\\"])
      expect(await actions({ action }, api)).toEqual([]);
  });

  test('asset takes an id or a URN, also after a purge', async () => {
    const asset = table('a/b (c)+%2F,한글');
    const { id } = await server.upsert(asset);
    await server.ok('DELETE', `/assets/${id}?purge=true`);
    await server.upsert(asset);
    expect(await actions({ asset: id })).toEqual(['asset.purge', 'asset.create']);
    expect(await actions({ asset: asset.urn })).toEqual(['asset.create', 'asset.purge', 'asset.create']);
    expect(await actions({ asset: id }, await inNewOrganization('stranger'))).toEqual([]);
  });

  test('from and to include their ends, among equal times and gaps in the ids', async () => {
    const api = await inNewOrganization('times');
    const at = (second) => new Date(Date.UTC(2026, 0, 1, 0, 0, second)).toISOString();
    expect(await audit({ from: at(0), to: at(9) }, api)).toEqual([]);
    const seconds = [2, 2, 2, 3, 7, 7, 8, 12, 12, 12, 13];
    await server.sql(
      `INSERT INTO audit_logs (org_id, id, "timestamp", action, actor, data, metadata) OVERRIDING SYSTEM VALUE
       SELECT organizations.id, n * n * n, time, 'report.export', '', '{}', '{}'
       FROM organizations, unnest($1::timestamptz[]) WITH ORDINALITY AS given (time, n) WHERE name = 'times'`,
      [seconds.map(at)],
    );
    const second = fc.integer({ min: 0, max: 15 });
    const property = fc.asyncProperty(second, second, async (from, to) => {
      const rows = await audit({ from: at(from), to: at(to) }, api);
      const found = rows.map(({ timestamp }) => new Date(timestamp).getUTCSeconds());
      expect(found).toEqual(seconds.filter((time) => from <= time && time <= to).reverse());
    });
    await check(property, 50);
  });

  test.each(['from=yesterday', 'to=2026-13-01T00:00:00Z', 'cursor=x', 'size=-1'])(
    '%s is a 400',
    async (query) => {
      const { status, body } = await server.get(`/audit?${query}`);
      expect([status, body.details[0].path]).toEqual([400, query.split('=')[0]]);
    },
  );

  test('NUL and a long text match nothing', async () => {
    for (const filter of ['actor', 'action', 'asset']) {
      for (const text of ['\0', 'x'.repeat(10_000)]) expect(await audit({ [filter]: text })).toEqual([]);
    }
  });
});

test('a cursor gives each row once while more are written', async () => {
  const api = await inNewOrganization('paged');
  const assets = Array.from({ length: 25 }, () => table());
  await api.ok('POST', '/assets/batch', { items: assets, atomic: true });
  const urns = [];
  let cursor = '';
  do {
    const page = await api.ok('GET', `/audit?size=10&cursor=${cursor}`);
    urns.push(...page.data.map(({ data }) => data.urn));
    cursor = page.next_cursor;
    await api.upsert(table());
  } while (cursor);
  expect(urns.sort()).toEqual(assets.map(({ urn }) => urn).sort());
});

test('an offset moves the first page only, as in the other lists', async () => {
  const api = await inNewOrganization('offset');
  await api.ok('POST', '/assets/batch', { items: Array.from({ length: 6 }, () => table()), atomic: true });
  const first = await api.ok('GET', '/audit?size=2&offset=1');
  const second = await api.read(`/audit?size=2&offset=1&cursor=${first.next_cursor}`);
  expect([...first.data, ...second]).toEqual(await api.read('/audit?size=4&offset=1'));
});
