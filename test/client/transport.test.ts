import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/client/index.ts';

const BODY = { asset: { urn: 'a', type: 'table', service: 'pg' } };
const refusal =
  (status, headers = {}) =>
  (response) =>
    response
      .writeHead(status, headers)
      .end(JSON.stringify({ code: 14, message: `refused with ${status}`, details: [] }));
const success = (response) => response.end('{"data": {}}');
const hangUp = (response) => response.destroy();
const silence = () => {};

/** Stands for a failing server or proxy: it gives these replies in turn, and then repeats the last. */
async function serve(...replies) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    (replies[requests.length - 1] ?? replies.at(-1))(response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, server, requests, client: createClient({ url, retries: 2 }) };
}

describe('retries', () => {
  it('repeats a read and an upsert after passing failures', async () => {
    const { client, requests } = await serve(refusal(503), hangUp, success, refusal(502), success);
    await client.assets.get('a');
    await client.assets.upsert(BODY);
    expect(requests.map(({ method }) => method)).toEqual(['GET', 'GET', 'GET', 'PATCH', 'PATCH']);
  });

  it.each([refusal(503), hangUp])(
    'never repeats a write that would not be harmless twice (%#)',
    async (failure) => {
      const { client, requests } = await serve(failure);
      await expect(client.comments.create('1', 'text')).rejects.toThrow();
      await expect(client.assets.upsert({ ...BODY, if_version: '0.1' })).rejects.toThrow();
      await expect(client.assets.delete('a')).rejects.toThrow();
      expect(requests).toHaveLength(3);
    },
  );

  it('repeats any write that was turned away with 429, after the wait that was asked for', async () => {
    const { client, requests } = await serve(refusal(429, { 'retry-after': '1' }), success);
    const timers = vi.spyOn(globalThis, 'setTimeout');
    await client.comments.create('1', 'text');
    expect(timers).toHaveBeenCalledWith(expect.any(Function), 1000);
    expect(requests).toHaveLength(2);
    timers.mockRestore();
  });

  it.each([
    [400, {}, 1],
    [500, {}, 1],
    [503, {}, 3],
    [503, { 'retry-after': '3600' }, 1],
  ])('gives up on %i %j after %i attempts', async (status, headers, attempts) => {
    const { client, requests } = await serve(refusal(status, headers));
    await expect(client.assets.get('a')).rejects.toMatchObject({ name: 'CairnError', status });
    expect(requests).toHaveLength(attempts);
  });
});

describe('signals', () => {
  it.each([silence, refusal(503, { 'retry-after': '29' })])(
    "end a call with the caller's reason (%#)",
    async (reply) => {
      const controller = new AbortController();
      const { client, requests } = await serve((response) => {
        reply(response);
        setTimeout(() => controller.abort(new Error('enough')), 50);
      });
      await expect(client.with({ signal: controller.signal }).assets.get('a')).rejects.toThrow('enough');
      expect(requests).toHaveLength(1);
    },
  );

  it('end a call that is waiting for a token', async () => {
    const controller = new AbortController();
    const { url } = await serve(() => controller.abort(new Error('enough')));
    const client = createClient({ url, credentials: { id: 'id', secret: 'secret' } });
    await expect(client.with({ signal: controller.signal }).users.self()).rejects.toThrow('enough');
  });

  it('time out on a server that says nothing', async () => {
    const { client } = await serve(silence);
    await expect(client.with({ timeoutMs: 50 }).assets.get('a')).rejects.toThrow(/no answer.*waited 50 ms/);
  });
});

describe('following events', () => {
  const page =
    (next_cursor, ...ids) =>
    (response) =>
      response.end(JSON.stringify({ data: ids.map((id) => ({ id })), next_cursor, has_more: false }));

  it('resumes a broken wait from where latest stood at first', async () => {
    const { client, requests } = await serve(page('7'), hangUp, page('8', '8'));
    expect((await client.events.follow({ cursor: 'latest' }).next()).value).toEqual({ id: '8' });
    expect(requests.map(({ url }) => url.split('?')[1])).toEqual([
      'cursor=latest',
      'cursor=7&wait=25',
      'cursor=7&wait=25',
    ]);
  });

  it('does not count the wait against the timeout', async () => {
    const { client } = await serve(page('8', '8'));
    const timeout = vi.spyOn(AbortSignal, 'timeout');
    onTestFinished(() => timeout.mockRestore());
    await client.with({ timeoutMs: 20_000 }).events.follow().next();
    expect(timeout).toHaveBeenCalledWith(45_000);
  });
});

describe('messages', () => {
  it('say what to check when no server answers', async () => {
    const { client, server, url } = await serve(success);
    await once(server.close(), 'close');
    await expect(client.with({ retries: 0 }).assets.get('a')).rejects.toMatchObject({
      status: 0,
      message: expect.stringContaining(`no answer from ${url} (ECONNREFUSED); check the URL`),
    });
  });

  it.each([
    [(response) => response.end('<html>'), /replied 200, but not as Cairn does/],
    [(response) => response.writeHead(301, { location: '/moved' }).end(), /redirects to \/moved/],
  ])('tell another server from Cairn (%#)', async (reply, message) => {
    await expect((await serve(reply)).client.assets.get('a')).rejects.toThrow(message);
  });

  it('never repeat a secret', async () => {
    const { url } = await serve(success);
    const error = await createClient({ url, token: 'hunter\n2' })
      .users.self()
      .catch((thrown) => thrown);
    expect(error.message).toBe(
      'the value for the header authorization has a character that HTTP does not allow',
    );
    expect(() => createClient({ url: url.replace('//', '//me:hunter2@') })).toThrow(
      /^(?!.*hunter).*give a token/,
    );
  });
});

it('keeps a path prefix, and encodes segments, lists and maps', async () => {
  const { url, requests } = await serve(success);
  const client = createClient({ url: `${url}/catalog/v1beta1/` });
  await client.assets.get('a/b?c');
  await client.assets.list({ types: ['table', 'job'], labels: { 'a b': 'c&d' }, owner: undefined });
  expect(requests.map((request) => request.url)).toEqual([
    '/catalog/v1beta1/assets/a%2Fb%3Fc',
    '/catalog/v1beta1/assets?types=table&types=job&labels%5Ba+b%5D=c%26d',
  ]);
  await expect(async () => client.assets.delete('..')).rejects.toThrow(/cannot be put in a URL/);
});
