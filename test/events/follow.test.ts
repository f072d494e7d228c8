import { once } from 'node:events';
import { get } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { groupBy } from '../../src/platform/collections.ts';
import { table } from '../support/assets.ts';
import { eventually } from '../support/serve.ts';
import { startServer, useServer } from '../support/server.ts';
import { addJournalRows, latest } from './support.ts';

const server = useServer();

async function startReplica(...options) {
  const replica = await startServer(server.databaseUrl, ...options);
  onTestFinished(replica.stop);
  return replica;
}

/** Opens a stream and collects its text, unless it is to stay `paused`. */
async function openStream(from, query, { headers = {}, paused = false } = {}) {
  const request = get(`${from.url}/v1beta1/events?${query}`, {
    headers: { accept: 'text/event-stream', ...headers },
  });
  onTestFinished(() => void request.destroy());
  const [response] = await once(request, 'response');
  const stream = {
    response,
    text: '',
    ended: new Promise((resolve) => response.on('close', resolve)),
    events: () => Array.from(stream.text.matchAll(/^data: (.*)\n\n/gm), ([, json]) => JSON.parse(json)),
    lastId: () => [...stream.text.matchAll(/^id: (.*)$/gm)].at(-1)?.[1],
  };
  if (!paused) response.setEncoding('utf8').on('data', (text) => (stream.text += text));
  return stream;
}

describe('a long poll', () => {
  it('answers with the first event that matches, past those that do not', async () => {
    const poll = server.read(`/events?cursor=${await latest(server)}&wait=60&services=kafka`);
    await server.upsert(table());
    await server.upsert(table('clicks', { service: 'kafka' }));
    expect(await poll).toMatchObject([{ data: { urn: 'clicks' } }]);
  });

  it('gives an empty page and the place it reached when the time is up', async () => {
    const cursor = await latest(server);
    await server.upsert(table());
    const page = await server.ok('GET', `/events?cursor=${cursor}&wait=0.1s&services=none`);
    expect(page).toEqual({ data: [], next_cursor: await latest(server), has_more: false });
  });

  it('holds no database connection while it waits', async () => {
    const small = await startReplica(withConfig({ database: { pool_size: 2 } }));
    const cursor = await latest(small);
    const polls = Array.from({ length: 20 }, () => small.read(`/events?cursor=${cursor}&wait=60`));
    await small.upsert(table('crowded'));
    for (const events of await Promise.all(polls))
      expect(events).toMatchObject([{ data: { urn: 'crowded' } }]);
  });
});

describe('server-sent events', () => {
  it('are the events of the paged feed, earlier ones first and then live', async () => {
    const cursor = await latest(server);
    await server.upsert(table('line\n\ndata: break'));
    const stream = await openStream(server, `cursor=${cursor}`);
    await server.upsert(table());
    await eventually(() => expect(stream.events()).toHaveLength(2));
    expect(stream.events()).toEqual(await server.read(`/events?cursor=${cursor}`));
    expect(stream.response.headers).toMatchObject({
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
    });
  });

  it('include what another replica commits', async () => {
    const stream = await openStream(await startReplica(), 'cursor=latest');
    await server.upsert(table('elsewhere'));
    await eventually(() => expect(stream.events()).toMatchObject([{ data: { urn: 'elsewhere' } }]));
  });

  it('end after their time, and resume from Last-Event-ID with nothing lost', async () => {
    const first = await openStream(server, 'cursor=latest&wait=0.1');
    await first.ended;
    expect(first.response.complete).toBe(true);
    await server.upsert(table('meanwhile'));
    const second = await openStream(server, 'cursor=latest', {
      headers: { 'last-event-id': first.lastId() },
    });
    await eventually(() => expect(second.events()).toMatchObject([{ data: { urn: 'meanwhile' } }]));
  });

  it('move Last-Event-ID past rows that the filter skips', async () => {
    const stream = await openStream(server, 'cursor=latest&services=none');
    await server.upsert(table());
    const head = await latest(server);
    await eventually(() => expect(stream.lastId()).toBe(head));
    expect(stream.events()).toEqual([]);
  });

  it('refuse a bad Last-Event-ID with an ordinary error', async () => {
    const { status, body } = await server.get('/events', {
      accept: 'text/event-stream',
      'last-event-id': 'x',
    });
    expect([status, body.message]).toEqual([400, expect.stringContaining('last-event-id')]);
  });
});

describe('stopping the server', () => {
  it('ends waits and streams, even one whose client has stopped reading', async () => {
    const stopping = await startServer(server.databaseUrl);
    const cursor = await latest(server);
    await addJournalRows(server, { count: 40, data: { text: 'x'.repeat(2 ** 20) } });
    const head = await latest(server);
    const arrived = once(stopping.catalog.app.server, 'request');
    const poll = stopping.ok('GET', `/events?cursor=${head}&wait=60`);
    await arrived;
    const live = await openStream(stopping, 'cursor=latest');
    const stalled = await openStream(stopping, `cursor=${cursor}`, { paused: true });

    await stopping.stop();
    expect(await poll).toEqual({ data: [], next_cursor: head, has_more: false });
    await live.ended;
    expect(live.response.complete).toBe(true);
    stalled.response.resume();
    await stalled.ended;
    expect(stalled.response.complete).toBe(false);
  }, 50_000); // less than the waits would take by themselves
});

describe('with 16 writers on two servers', () => {
  const first = useServer();
  const [WRITERS, ROUNDS] = [16, 20];

  /** Delays some commits after their ids are drawn, which is when a later id could overtake them. */
  const UNEVEN_COMMITS = `
    CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN PERFORM pg_sleep(0.03) WHERE NEW.id % 8 = 0; RETURN NULL; END $$;
    CREATE TRIGGER linger AFTER INSERT ON audit_logs FOR EACH ROW EXECUTE FUNCTION linger()`;

  /** Most changes go to the writer's own asset, because the lock on a shared one would itself order them. */
  async function write(through, writer) {
    const changes = [];
    for (let round = 0; round < ROUNDS; round++) {
      const urn = round % 5 === 4 ? 'shared' : `own-${writer}`;
      const { version } = await through.upsert(table(urn, { data: { writer, round } }));
      changes.push(`${urn} ${version}`);
    }
    return changes;
  }

  it("a reader sees every change exactly once, and each asset's versions in order", async () => {
    const second = await startServer(first.databaseUrl);
    onTestFinished(second.stop);
    const servers = [first, second];
    await first.sql(UNEVEN_COMMITS);
    const stream = await openStream(second, 'cursor=oldest');

    let isWriting = true;
    const writers = Array.from({ length: WRITERS }, (_, writer) => write(servers[writer % 2], writer));
    const written = Promise.all(writers).finally(() => (isWriting = false));
    const seen = [];
    for (let request = 0, cursor = 'oldest', isDone = false; !isDone; request++) {
      const wait = isWriting ? 1 : 0;
      const page = await servers[request % 2].ok('GET', `/events?cursor=${cursor}&wait=${wait}`);
      seen.push(...page.data);
      cursor = page.next_cursor;
      isDone = wait === 0 && !page.has_more;
    }

    const changes = seen.map(({ data }) => `${data.urn} ${data.version}`);
    expect(changes.sort()).toEqual((await written).flat().sort());
    for (const events of groupBy(seen, ({ data }) => data.urn).values()) {
      expect(events.map(({ data }) => data.version)).toEqual(events.map((_, index) => `0.${index + 1}`));
    }
    await eventually(() => expect(stream.lastId()).toBe(seen.at(-1).id));
    expect(stream.events()).toEqual(seen);
  });
});
