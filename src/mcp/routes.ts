import type { FastifyRequest } from 'fastify';
import { browserGuard } from '../auth/callers/browser-guard.ts';
import type { Settings } from '../platform/config/settings.ts';
import type { Context } from '../platform/context.ts';
import { ApiError } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { NO_STORE } from '../platform/http/caching.ts';
import { SqlWorker } from '../sql/worker/worker.ts';
import { clientOfCaller } from './caller-client.ts';

const MCP_PATH = '/mcp';
const METADATA_PATH = '/.well-known/oauth-protected-resource';
// The protocol describes its own messages, so the OpenAPI document leaves these routes out.
const PUBLIC = { config: { role: 'public', cache: NO_STORE }, schema: { hide: true } } as const;

/** The Model Context Protocol over Streamable HTTP. */
export function registerMcpRoutes(app: App, { settings }: Context): void {
  const guard = browserGuard(settings);
  // Not the OpenLineage receiver's worker, so that an agent's long script does not delay events.
  const worker = new SqlWorker(settings.limits);
  app.addHook('onClose', () => worker.close());

  app.post(
    MCP_PATH,
    {
      config: { role: 'reader' },
      schema: { hide: true, operationId: 'callMcp' },
      // The protocol asks for the check of Origin in every mode.
      onRequest: (request, _reply, done) => done(guard(request.headers)),
      async onSend(request, reply) {
        const challenge = reply.getHeader('www-authenticate');
        const metadataUrl = ownOrigin(request, settings) + METADATA_PATH + MCP_PATH;
        if (challenge) reply.header('www-authenticate', `${challenge}, resource_metadata="${metadataUrl}"`);
      },
    },
    async (request, reply) => {
      // Loaded on first use, so that they do not slow the server's start.
      const [{ createMcpServer }, { exchange }] = await Promise.all([
        import('./server.ts'),
        import('./exchange.ts'),
      ]);
      const ended = new AbortController();
      reply.raw.once('close', () => ended.abort());
      const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [
        name,
        String(value),
      ]);
      const message = new Request(ownOrigin(request, settings) + MCP_PATH, {
        method: 'POST',
        headers,
        signal: ended.signal,
      });
      const answer = await exchange(
        createMcpServer(clientOfCaller(request), worker),
        message,
        request.body ?? null,
      );
      return reply
        .code(answer.status)
        .headers(Object.fromEntries(answer.headers))
        .send((await answer.text()) || undefined);
    },
  );

  // A client of 2025 tries both, and 405 tells it that there is no stream to open and no session to end.
  for (const method of ['GET', 'DELETE'] as const) {
    app.route({
      ...PUBLIC,
      method,
      url: MCP_PATH,
      handler() {
        throw new ApiError(405, 'this is the address for MCP clients, which send POST', [], {
          headers: { allow: 'POST' },
        });
      },
    });
  }
  if (settings.auth.mode === 'token') registerMetadata(app, settings);
}

/** RFC 9728: tells a client where to get a token. Clients look at either path. */
function registerMetadata(app: App, settings: Settings): void {
  const { issuer, audience, scopes } = settings.auth.oidc;
  for (const path of [MCP_PATH, '']) {
    app.get(METADATA_PATH + path, PUBLIC, async (request) => ({
      resource: ownOrigin(request, settings) + path,
      resource_name: 'Cairn',
      bearer_methods_supported: ['header'],
      // Without an audience, Cairn would refuse the token that a client fetched there.
      ...(audience.length > 0 && { authorization_servers: [issuer], scopes_supported: scopes }),
    }));
  }
}

/** Without `server.public_url`, the Host header, if that is harmless to repeat. */
function ownOrigin({ host }: FastifyRequest, { server }: Settings): string {
  const isPlain = /^[\w.:[\]-]+$/.test(host) && URL.canParse(`http://${host}`);
  return server.public_url ?? `http://${isPlain ? host : 'localhost'}`;
}
