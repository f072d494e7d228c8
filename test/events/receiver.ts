import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { onTestFinished } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { startServer } from '../support/server.ts';

const LOCAL_WEBHOOKS = { allowed_hosts: ['127.0.0.1'], retry_delay: '10ms', max_retry_delay: '50ms' };

/** A server that may deliver to this machine. It is stopped when the test ends, if not before. */
export async function startSender(databaseUrl, webhooks = {}, ...options) {
  const server = await startServer(
    databaseUrl,
    withConfig({ webhooks: { ...LOCAL_WEBHOOKS, ...webhooks } }),
    ...options,
  );
  let stopped;
  const stop = () => (stopped ??= server.stop());
  onTestFinished(stop);
  return { ...server, stop };
}

/** Listens until the test ends. Set `answer` to reply with something other than 200. */
export async function startReceiver() {
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    receiver.requests.push({ url, headers, body, response });
    receiver.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;

  const receiver = {
    port,
    url: `http://127.0.0.1:${port}/hook`,
    requests: [],
    answer: (response) => response.end(),
    /** The events that it replied 200 to. It throws if any request's signature is wrong. */
    accepted: (secret) =>
      receiver.requests.flatMap(({ body, headers, response }) => {
        const event: any = new Webhook(secret).verify(body, headers);
        return response.writableEnded && response.statusCode === 200 ? [event] : [];
      }),
  };
  return receiver;
}

export const replyWith =
  (status, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end();

export async function addWebhook(server, url, more = {}) {
  const { data } = await server.ok('POST', '/webhooks', { url, ...more });
  return { ...data, path: `/webhooks/${data.id}` };
}

export const urnsOf = (events) => events.map(({ data }) => data.urn);
