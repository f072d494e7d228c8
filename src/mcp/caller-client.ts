import type { FastifyRequest, InjectOptions } from 'fastify';
import { type Client, createClient } from '../client/index.ts';

/** These describe the MCP request itself, and would be wrong on the requests that a tool makes. */
const NOT_PASSED_ON = /^(accept|content-|if-|mcp-|transfer-encoding$|connection$|expect$|cairn-changeset$)/;

/**
 * A client that calls this server's own API in memory, with the request's headers and address. Each call
 * passes the same gate as any other, so a tool can do only what its caller can.
 */
export function clientOfCaller({ server, headers, socket, id }: FastifyRequest): Client {
  const passedOn = Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_PASSED_ON.test(name)));
  // Fastify would take a missing address for 127.0.0.1, which may be a trusted proxy's.
  const remoteAddress = socket.remoteAddress ?? '0.0.0.0';
  return createClient({
    url: '',
    retries: 0,
    async fetch(url, { method, body, signal } = {}) {
      signal?.throwIfAborted();
      const reply = await server.inject({
        method: method as InjectOptions['method'],
        url: String(url),
        headers: { ...passedOn, 'x-request-id': id },
        payload: body as string | undefined,
        remoteAddress,
      });
      return new Response(reply.body, { status: reply.statusCode });
    },
  });
}
