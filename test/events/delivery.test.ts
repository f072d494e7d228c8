import { describe, expect, it } from 'vitest';
import { withConfig, withLogger } from '../../src/index.ts';
import { table, withColumns } from '../support/assets.ts';
import { recordingLogger } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { eventually } from '../support/serve.ts';
import { addWebhook, replyWith, startReceiver, startSender, urnsOf } from './receiver.ts';
import { latest, pruneJournal } from './support.ts';

async function start(settings = {}, webhook = {}) {
  const server = await startSender(await createDatabase(), settings);
  const receiver = await startReceiver();
  return { server, receiver, ...(await addWebhook(server, receiver.url, webhook)) };
}

const failsWith = (server, path, result) =>
  eventually(async () =>
    expect(await server.read(path)).toMatchObject({ state: 'failing', last_result: result }),
  );

describe('delivery', () => {
  it('signs and sends the events that match, and shows the last result', async () => {
    const { server, receiver, path, secret } = await start({}, { filter: { breaking: true } });
    await server.upsert(table('한글', withColumns('a', 'b')));
    await server.upsert(table('한글', withColumns('a')));
    await server.upsert(table());

    const cursor = await latest(server);
    await eventually(async () => expect((await server.read(path)).cursor).toBe(cursor));
    const events = await server.read('/events?breaking=true');
    expect(receiver.accepted(secret)).toEqual(events);
    expect((await server.read(path)).last_result).toMatchObject({
      event_id: events[0].id,
      status: 200,
      error: '',
    });
  });

  it('gives a receiver every event in order, after it fails for a while and Cairn restarts', async () => {
    const { server, receiver, path, secret } = await start();
    await server.upsert(table('a'));
    await eventually(() => expect(receiver.requests).toHaveLength(1));
    receiver.answer = replyWith(503);
    for (const urn of ['b', 'c']) await server.upsert(table(urn));
    await eventually(async () => expect((await server.read(path)).failures).toBeGreaterThan(1));
    await server.stop();

    const restarted = await startSender(server.databaseUrl);
    await restarted.upsert(table('d'));
    receiver.answer = replyWith(200);
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['a', 'b', 'c', 'd']));
    expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(4);
    await eventually(async () =>
      expect(await restarted.read(path)).toMatchObject({ state: 'active', failures: 0, retry_at: null }),
    );
  });

  it('pauses a webhook whose receiver answers 410, and resumes at the same event', async () => {
    const { server, receiver, path, secret } = await start();
    receiver.answer = replyWith(410);
    await server.upsert(table('a'));
    const paused = { state: 'paused', enabled: false, retry_at: null, last_result: { status: 410 } };
    await eventually(async () => expect(await server.read(path)).toMatchObject(paused));
    await server.upsert(table('b'));

    receiver.answer = replyWith(200);
    await server.ok('PATCH', path, { enabled: true });
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['a', 'b']));
    expect(receiver.requests).toHaveLength(3);
  });

  it('warns at the start, outside open mode, of secrets that are stored in the clear', async () => {
    const { server } = await start();
    const warns = async (mode, webhooks = {}) => {
      const logger = recordingLogger();
      await startSender(server.databaseUrl, webhooks, withConfig({ auth: { mode } }), withLogger(logger));
      return logger.text().includes('in the clear; set webhooks.secret_key');
    };
    expect(await warns('open')).toBe(false);
    expect(await warns('token')).toBe(true);
    expect(await warns('token', { secret_key: 'k'.repeat(32) })).toBe(false);
  });

  it('repeats only the event in flight when Cairn stops in the middle of a backlog', async () => {
    const { server, receiver, secret } = await start({ timeout: '2m' });
    receiver.answer = (response) => receiver.requests.length === 3 || response.end();
    await server.ok('POST', '/assets/batch', { items: ['a', 'b', 'c', 'd'].map((urn) => table(urn)) });
    await eventually(() => expect(receiver.requests).toHaveLength(3));
    await server.stop();

    const events = await (await startSender(server.databaseUrl)).read('/events');
    await eventually(() => expect(receiver.accepted(secret)).toEqual(events));
    expect([events.length, receiver.requests.length]).toEqual([4, 5]);
  });

  it('waits out its back-off, unless it is edited', async () => {
    const { server, receiver, path, secret } = await start({ retry_delay: '1h', max_retry_delay: '1h' });
    receiver.answer = replyWith(500);
    await server.upsert(table('a'));
    await failsWith(server, path, { status: 500 });
    receiver.answer = replyWith(200);

    const witness = await startReceiver();
    await addWebhook(server, witness.url);
    await server.upsert(table('b'));
    await eventually(() => expect(witness.requests).toHaveLength(1));
    expect(receiver.requests).toHaveLength(1);

    await server.ok('PATCH', path, {});
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['a', 'b']));
  });

  it('keeps its place while paused, and replays from a cursor', async () => {
    const { server, receiver, path, secret } = await start({}, { enabled: false });
    await server.upsert(table('a'));
    await server.ok('PATCH', path, { enabled: true });
    await eventually(async () => expect((await server.read(path)).last_result?.status).toBe(200));
    await server.ok('PATCH', path, { cursor: 'oldest' });
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['a', 'a']));
  });

  it('shows that it fell behind the retention, and goes on when given a cursor', async () => {
    const { server, receiver, path, secret } = await start({}, { enabled: false });
    await server.upsert(table('erased'));
    await pruneJournal(server);
    await server.upsert(table('kept'));
    expect((await server.ok('PATCH', path, { enabled: true })).data.state).toBe('expired');
    expect((await server.ok('PATCH', path, { cursor: 'oldest' })).data.state).toBe('active');
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['kept']));
  });
});

describe('a bad receiver', () => {
  it('that never replies delays no other, and holds no transaction or stop', async () => {
    const { server, receiver: silent, path } = await start({ timeout: '2m' });
    silent.answer = () => {};
    const healthy = await startReceiver();
    const { secret } = await addWebhook(server, healthy.url);
    await server.upsert(table('a'));
    await eventually(() => expect(silent.requests).toHaveLength(1));
    await server.upsert(table('b'));
    await eventually(() => expect(urnsOf(healthy.accepted(secret))).toEqual(['a', 'b']));
    expect((await server.ok('PATCH', path, {})).data.last_result).toBeNull();

    await server.stop();
    expect(await server.sql('SELECT id FROM webhooks WHERE lease IS NOT NULL OR failures > 0')).toEqual([]);
  });

  it('that is too slow, or hangs up, counts as failing', async () => {
    const { server, receiver, path } = await start({ timeout: '500ms' });
    receiver.answer = () => {};
    await server.upsert(table());
    await failsWith(server, path, { status: 0, error: 'no reply within 500 ms' });
    receiver.answer = (response) => response.destroy();
    await failsWith(server, path, { status: 0, error: 'socket hang up' });
  });

  it('that redirects is not followed', async () => {
    const { server, receiver, path } = await start();
    const elsewhere = await startReceiver();
    receiver.answer = replyWith(307, { location: elsewhere.url });
    await server.upsert(table());
    await failsWith(server, path, {
      status: 307,
      error: expect.stringContaining('redirects are not followed'),
    });
    expect(elsewhere.requests).toEqual([]);
  });

  it('whose reply never ends is cut off, and its status stands', async () => {
    const { server, receiver, path } = await start({ timeout: '2m' });
    receiver.answer = (response) => response.write('x'.repeat(2 ** 20));
    await server.upsert(table());
    await eventually(async () =>
      expect((await server.read(path)).last_result).toMatchObject({ status: 200, error: '' }),
    );
  });
});

describe('with two servers', () => {
  it('one delivers at a time, and each event comes once and in order', async () => {
    const { server, receiver, secret } = await start();
    const servers = [server, await startSender(server.databaseUrl)];
    let overlaps = 0;
    receiver.answer = (response) => {
      if (receiver.requests.filter((request) => !request.response.writableEnded).length > 1) overlaps++;
      setTimeout(() => response.end(), 5);
    };
    for (let round = 0; round < 30; round++) await Promise.all(servers.map((each) => each.upsert(table())));

    const events = await server.read('/events');
    await eventually(() => expect(receiver.accepted(secret)).toEqual(events));
    expect([events.length, overlaps]).toEqual([60, 0]);
  });

  it("one takes over when the other's lease lapses, and the other then saves nothing", async () => {
    const { server, receiver, path, secret } = await start({ timeout: '2m' });
    receiver.answer = () => {};
    await server.upsert(table('a'));
    await eventually(() => expect(receiver.requests).toHaveLength(1));

    const second = await startSender(server.databaseUrl);
    receiver.answer = replyWith(200);
    await server.sql('UPDATE webhooks SET leased_until = now()');
    await second.upsert(table('b'));
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['a', 'b']));

    replyWith(500)(receiver.requests[0].response);
    await second.upsert(table('c'));
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['a', 'b', 'c']));
    expect((await second.read(path)).failures).toBe(0);
  });
});
