import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { Context } from '../platform/context.ts';
import type { App } from '../platform/http/app.ts';
import { IMMUTABLE, REVALIDATE } from '../platform/http/caching.ts';
import { declareForScope } from '../platform/http/route-table.ts';

/** The same folder from src/app and from dist/app. */
const BUILT_UI = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** Named one by one, so that a mistyped API path still gets the API's 404. */
const PAGE_PATHS = ['/', '/asset/*', '/changes', '/templates', '/admin', '/admin/*', '/cli-login'];

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const NOT_BUILT = 'The web UI is not built. Run "npm run build" and start Cairn again. The API is at /docs.';

export async function registerUi(app: App, { log }: Pick<Context, 'log'>, root = BUILT_UI): Promise<void> {
  const page = await readPage(root);
  if (page === undefined) log.warn(NOT_BUILT);
  else await registerFiles(app, join(root, 'static'));

  for (const path of PAGE_PATHS) {
    app.get(path, { config: { role: 'public', cache: REVALIDATE }, schema: { hide: true } }, (_, reply) => {
      if (page === undefined) return reply.code(503).type('text/plain; charset=utf-8').send(NOT_BUILT);
      return reply
        .header('content-security-policy', CONTENT_SECURITY_POLICY)
        .type('text/html; charset=utf-8')
        .send(page);
    });
  }
}

async function readPage(root: string): Promise<string | undefined> {
  try {
    return await readFile(join(root, 'index.html'), 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Each file's name holds a hash of its content, and nothing in them is private. */
async function registerFiles(app: App, root: string): Promise<void> {
  await app.register(async (scope) => {
    declareForScope(scope, { role: 'public', cache: { ...IMMUTABLE, private: false } });
    await scope.register(fastifyStatic, {
      root,
      prefix: '/static/',
      wildcard: false,
      globIgnore: ['*.gz'],
      preCompressed: true,
      cacheControl: false,
      decorateReply: false,
      schemaHide: true,
    });
  });
}
