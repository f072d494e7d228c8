import { pino } from 'pino';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withLogger } from '../../src/index.ts';
import { table } from '../support/assets.ts';
import { startTokenServer } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { eventually } from '../support/serve.ts';
import { addWebhook, replyWith, startReceiver, startSender, urnsOf } from './receiver.ts';

const [KEY, NEXT_KEY] = ['k'.repeat(32), 'n'.repeat(32)];
const start = async (...rest) =>
  [await startSender(await createDatabase(), ...rest), await startReceiver()] as const;

const everythingStored = async (server) =>
  JSON.stringify([await server.sql('SELECT * FROM webhooks'), await server.sql('SELECT * FROM audit_logs')]);

describe('managing webhooks', () => {
  it('creates, lists, edits and deletes one, with an audit row for each change', async () => {
    const [server, receiver] = await start();
    const { path, secret, ...created } = await addWebhook(server, receiver.url, {
      filter: { breaking: true },
    });
    expect(secret).toMatch(/^whsec_/);
    expect(created).toMatchObject({
      url: receiver.url,
      state: 'active',
      last_result: null,
      filter: { breaking: true },
    });
    expect(await server.read('/webhooks')).toEqual([{ ...created, cursor: expect.any(String) }]);

    const { data } = await server.ok('PATCH', path, { enabled: false, filter: { types: ['job'] } });
    expect(data).toMatchObject({ state: 'paused', filter: { types: ['job'], breaking: false } });
    expect(data).not.toHaveProperty('secret');

    await server.ok('DELETE', path);
    expect((await server.get(path)).status).toBe(404);
    const actions = (await server.sql('SELECT action FROM audit_logs ORDER BY id')).map(
      ({ action }) => action,
    );
    expect(actions).toEqual(['webhook.create', 'webhook.update', 'webhook.delete']);
    expect(await server.read('/events')).toEqual([]);
  });

  it('refuses what cannot work, and says why', async () => {
    const [server, { url, port }] = await start();
    for (const [body, message] of [
      [{}, 'url: is required'],
      [{ url: 'hooks' }, 'url: must be a URL'],
      [{ url: url.replace('http', 'ftp') }, 'url: must be a URL'],
      [{ url: `http://a:%zz@127.0.0.1:${port}/` }, 'url: must be a URL'],
      [{ url: `${url}?***` }, 'url: has a part masked'],
      [{ url, filter: { actions: ['secret.create'] } }, 'filter.actions[0]: must be an event'],
      [{ url, filter: { service: ['kafka'] } }, 'filter: has no field "service"'],
      [{ url, cursor: '999' }, 'cursor: is ahead'],
    ]) {
      const reply = await server.post('/webhooks', body);
      expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(message as string)]);
    }
    expect((await server.patch('/webhooks/not-a-uuid', {})).status).toBe(404);
    expect(await server.read('/webhooks')).toEqual([]);
  });

  it('allows an organization 100, even if more are asked for at once', async () => {
    const [server, { url }] = await start();
    const replies = await Promise.all(
      Array.from({ length: 105 }, () => server.post('/webhooks', { url, enabled: false })),
    );
    expect(replies.map(({ status }) => status).filter((status) => status !== 200)).toEqual(
      Array(5).fill(409),
    );
  });

  it('is for admins, although a reader may follow the feed', async () => {
    const server = await startTokenServer(await createDatabase());
    onTestFinished(server.stop);
    const [reader, writer] = [await server.caller('reader'), await server.caller('writer')];
    await writer.upsert(table('orders'));
    expect(urnsOf(await reader.read('/events'))).toEqual(['orders']);
    expect((await server.get('/events')).status).toBe(401);
    for (const method of ['GET', 'POST']) expect((await writer.send(method, '/webhooks')).status).toBe(403);
  });

  it('keeps organizations apart', async () => {
    const [server, receiver] = await start();
    await server.ok('POST', '/organizations', { name: 'other', title: 'Other' });
    const other = server.as({ 'x-namespace-id': 'other' });
    const { path, secret } = await addWebhook(server, receiver.url);
    expect(await other.read('/webhooks')).toEqual([]);
    for (const method of ['GET', 'PATCH', 'DELETE'])
      expect((await other.send(method, path)).status).toBe(404);

    await other.upsert(table('theirs'));
    await server.upsert(table('ours'));
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['ours']));
  });
});

describe('the address rule', () => {
  it('refuses a local URL unless it is allowed', async () => {
    const [server, receiver] = await start({ allowed_hosts: [] });
    const { status, body } = await server.post('/webhooks', { url: receiver.url });
    expect([status, body.message]).toEqual([400, expect.stringContaining('webhooks.allowed_hosts')]);
  });

  it.each(['127.0.0.1', 'localhost'])('is applied to the address of %s when connecting', async (host) => {
    const [lenient, receiver] = await start();
    const { path } = await addWebhook(lenient, `http://${host}:${receiver.port}/`);
    await lenient.upsert(table());
    await eventually(async () => expect((await lenient.read(path)).last_result?.status).toBe(200));
    await lenient.stop();

    const strict = await startSender(lenient.databaseUrl, { allowed_hosts: [] });
    await strict.upsert(table());
    await eventually(async () =>
      expect((await strict.read(path)).last_result?.error).toContain('not a public address'),
    );
    expect(receiver.requests).toHaveLength(1);
  });
});

describe('secrets', () => {
  it("are in no log, audit row, table or later reply, and nor are a URL's credentials", async () => {
    let logged = '';
    const logger = pino({ level: 'trace' }, { write: (line) => (logged += line) });
    const [server, receiver] = await start({ secret_key: KEY }, withLogger(logger));
    receiver.answer = replyWith(500);
    const url = `http://user:pa55word@127.0.0.1:${receiver.port}/t0ken-in-path?key=qu3ry`;
    const { path, secret } = await addWebhook(server, url);
    await server.upsert(table());
    await eventually(async () => expect((await server.read(path)).state).toBe('failing'));

    const shown = await server.read(path);
    expect(shown.url).toBe(`http://***@127.0.0.1:${receiver.port}/t0ken-in-path?***`);
    expect(JSON.stringify(shown)).not.toContain(secret);
    expect(logged).toContain('could not deliver');
    const kept = logged + (await everythingStored(server));
    for (const text of [secret.slice(6), 'pa55word', 't0ken-in-path', 'qu3ry'])
      expect(kept).not.toContain(text);
  });

  it('in a URL reach the receiver, also after a GET is sent back as a PATCH', async () => {
    const [server, receiver] = await start();
    const { path } = await addWebhook(server, `http://user:p%40ss@127.0.0.1:${receiver.port}/?key=k`);
    await server.ok('PATCH', path, await server.read(path));
    await server.upsert(table());
    const expected = { url: '/?key=k', headers: { authorization: `Basic ${btoa('user:p@ss')}` } };
    await eventually(() =>
      expect(receiver.requests.map(({ url, headers }) => ({ url, headers }))).toMatchObject([expected]),
    );
  });

  it('are encrypted when a key is first set, and follow it when it is changed', async () => {
    const [keyless, receiver] = await start();
    const { secret } = await addWebhook(keyless, receiver.url);
    await keyless.stop();
    for (const keys of [{ secret_key: KEY }, { secret_key: NEXT_KEY, previous_secret_key: KEY }]) {
      await (await startSender(keyless.databaseUrl, keys)).stop();
      expect(await everythingStored(keyless)).not.toContain(secret.slice(6));
    }
    const server = await startSender(keyless.databaseUrl, { secret_key: NEXT_KEY });
    await server.upsert(table('orders'));
    await eventually(() => expect(urnsOf(receiver.accepted(secret))).toEqual(['orders']));
  });

  it('can be replaced when the key is lost, with no event lost', async () => {
    const [before, receiver] = await start({ secret_key: KEY });
    const { path } = await addWebhook(before, receiver.url);
    await before.stop();
    const server = await startSender(before.databaseUrl, { secret_key: NEXT_KEY });
    await server.upsert(table('orders'));
    await eventually(async () =>
      expect((await server.read(path)).last_result?.error).toContain('webhooks.secret_key'),
    );

    const { data } = await server.ok('PATCH', path, { url: receiver.url, rotate_secret: true });
    await eventually(() => expect(urnsOf(receiver.accepted(data.secret))).toEqual(['orders']));
  });
});
