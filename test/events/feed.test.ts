import { describe, expect, it } from 'vitest';
import { assetPath, ref, table, uniqueUrn, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { addJournalRows, latest, pruneJournal, readToEnd } from './support.ts';

const server = useServer();
const actionsOf = (events) => events.map(({ action }) => action);

describe('the paged feed', () => {
  it('is empty in a new catalog, with a place to resume', async () => {
    expect(await server.ok('GET', '/events')).toEqual({ data: [], next_cursor: '0', has_more: false });
    expect(await server.ok('GET', '/events?direction=desc')).toEqual({
      data: [],
      next_cursor: '',
      has_more: false,
    });
  });

  it('gives each change of an asset in order, with its changelog and what it breaks', async () => {
    const cursor = await latest(server);
    const urn = uniqueUrn();
    await server.as({ 'compass-user-email': 'data@example.com' }).upsert(table(urn, withColumns('a', 'b')));
    await server.upsert(table(urn, withColumns('a', 'b')));
    await server.upsert(table(urn, withColumns('a')));
    await server.ok('DELETE', assetPath(urn));

    const events = await server.read(`/events?cursor=${cursor}`);
    expect(actionsOf(events)).toEqual(['asset.create', 'asset.update', 'asset.delete']);
    expect(Object.keys(events[0])).toEqual(['id', 'action', 'timestamp', 'actor', 'data']);
    expect(events[0].actor).toBe('data@example.com');
    expect(events[1].data).toMatchObject({
      urn,
      version: '0.2',
      changelog: [{ type: 'delete', path: ['data', 'columns', 'b'] }],
      breaking: [{ kind: 'column_removed', column: 'b' }],
    });
  });

  it('names the changeset of a write that has one', async () => {
    const cursor = await latest(server);
    await server.as({ 'cairn-changeset': 'nightly' }).upsert(table());
    expect(await server.read(`/events?cursor=${cursor}`)).toMatchObject([{ changeset: 'nightly' }]);
  });

  it('gives two events for a tag that is added and removed at once', async () => {
    const { id } = await server.upsert(table());
    const fields = [{ urn: 'level', display_name: 'Level', description: 'Level', data_type: 'string' }];
    await server.ok('POST', '/tags/templates', {
      urn: 'tier',
      display_name: 'Tier',
      description: 'Tier',
      fields,
    });
    const cursor = await latest(server);
    const tag_values = [{ field_urn: 'level', field_value: 'gold' }];
    await server.ok('POST', '/tags/assets', { asset_id: id, template_urn: 'tier', tag_values });
    await server.ok('DELETE', `/tags/assets/${id}/templates/tier`);
    const events = await server.read(`/events?cursor=${cursor}&services=postgres`);
    expect(actionsOf(events)).toEqual(['tag.create', 'tag.delete']);
  });

  it('tells of pins, restores and purges', async () => {
    const urn = uniqueUrn();
    await server.upsert(table(urn));
    const cursor = await latest(server);
    await server.upsert(ref(urn, { description: 'Pinned' }), { pin: true });
    await server.ok('POST', `${assetPath(urn)}/versions/0.1/restore`);
    expect((await server.read(`/events?cursor=${cursor}`))[1].data.pins).toEqual([['description']]);
    await server.ok('DELETE', `${assetPath(urn)}?purge=true`);
    expect(await server.read(`/events?cursor=${cursor}`)).toMatchObject([
      { action: 'asset.update' },
      { action: 'asset.pin', data: { pins: [], purged: true } },
      { action: 'asset.restore', data: { version: '0.3', restored_from: '0.1' } },
      { action: 'asset.purge', data: { urn, breaking: [{ kind: 'asset_deleted' }] } },
    ]);
  });

  it('returns big integers digit for digit', async () => {
    const urn = uniqueUrn();
    await server.upsert(table(urn));
    const cursor = await latest(server);
    await server.upsert(table(urn, { data: { rows: 9007199254740993n } }));
    expect((await server.get(`/events?cursor=${cursor}`)).text).toContain('"to":9007199254740993');
  });

  it('pages forwards and backwards through the same events', async () => {
    for (let count = 0; count < 5; count++) await server.upsert(table());
    const all = await server.read('/events');
    expect((await readToEnd(server, 'size=2')).events).toEqual(all);
    expect(await readToEnd(server, 'size=2&direction=desc')).toMatchObject({
      events: all.toReversed(),
      cursor: '',
    });
    expect(await server.read(`/events?cursor=${all.at(-2).id}`)).toEqual(all.slice(-1));
  });

  it('filters by action, type, service and breaking', async () => {
    const cursor = await latest(server);
    await server.upsert(table('orders', withColumns('a', 'b')), { upstreams: [ref('carts')] });
    await server.upsert(table('clicks', { type: 'topic', service: 'kafka' }));
    await server.upsert(table('orders', withColumns('a')));
    const found = async (filter) =>
      (await server.read(`/events?cursor=${cursor}&${filter}`)).map(
        ({ action, data }) => `${action} ${data.urn}`,
      );

    expect(await found('actions=lineage.*,asset.update')).toEqual([
      'lineage.update orders',
      'asset.update orders',
    ]);
    expect(await found('types=topic,job')).toEqual(['asset.create clicks']);
    expect(await found('services=postgres&actions=asset.create')).toEqual(['asset.create orders']);
    expect(await found('breaking=true')).toEqual(['asset.update orders']);
    expect(await found(`services=${encodeURIComponent(`%'"{}\\\0`)}`)).toEqual([]);
  });

  it('hides what only an admin may see, and moves past it', async () => {
    const cursor = await latest(server);
    for (const action of ['secret.create', 'policy.create', 'webhook.create', 'asset.exported']) {
      await addJournalRows(server, { action });
    }
    const page = await server.ok('GET', `/events?cursor=${cursor}`);
    expect(page.data).toEqual([]);
    expect(Number(page.next_cursor)).toBe(Number(cursor) + 4);
  });

  it("shows nothing of another organization's", async () => {
    const cursor = await latest(server);
    await addJournalRows(server, { orgId: '11111111-1111-1111-1111-111111111111' });
    expect(await server.ok('GET', `/events?cursor=${cursor}`)).toMatchObject({
      data: [],
      next_cursor: cursor,
    });
  });

  it('looks at a bounded number of rows in one request', async () => {
    const cursor = await latest(server);
    await addJournalRows(server, { count: 6000 });
    await server.upsert(table('needle', { service: 'haystack' }));
    const first = await server.ok('GET', `/events?cursor=${cursor}&services=haystack`);
    expect(first).toMatchObject({ data: [], has_more: true });
    const rest = await server.ok('GET', `/events?cursor=${first.next_cursor}&services=haystack`);
    expect(rest).toMatchObject({ data: [{ data: { urn: 'needle' } }], has_more: false });
  });

  it('ends a page early when its events are large, and loses none', async () => {
    const cursor = await latest(server);
    await addJournalRows(server, { count: 3, data: { text: 'x'.repeat(5 * 2 ** 20) } });
    expect(await server.read(`/events?cursor=${cursor}`)).toHaveLength(1);
    expect((await readToEnd(server, '', cursor)).events).toHaveLength(3);
  });

  it('refuses a cursor that retention has passed, and starts a new reader after the gap', async () => {
    const old = await latest(server);
    await addJournalRows(server, { count: 2 });
    const horizon = await pruneJournal(server);
    const { status, body } = await server.get(`/events?cursor=${old}`);
    expect([status, body.message]).toEqual([410, expect.stringContaining('audit.retention')]);
    expect(await latest(server)).toBe(horizon);

    await addJournalRows(server);
    expect(await server.read('/events')).toHaveLength(1);
    expect(await server.read(`/events?cursor=${horizon}`)).toHaveLength(1);
  });

  it.each([
    ['wait=soon', 'wait: must be a number of seconds'],
    ['wait=5&direction=desc', 'direction: must be asc'],
    ['cursor=abc', 'cursor: must be a next_cursor'],
    ['cursor=99999999999999999999', 'cursor: must be a next_cursor'],
    ['cursor=999999999', 'cursor: is ahead of this feed'],
    ['actions=secret.*', 'actions[0]: must be an event'],
    ['actions=asset.updated', 'actions[0]: must be an event'],
    ['size=1001', 'size: must be at most 1000'],
  ])('refuses %s', async (query, message) => {
    const { status, body } = await server.get(`/events?${query}`);
    expect([status, body.message]).toEqual([400, expect.stringContaining(message)]);
  });
});
