import cors from '@fastify/cors';
import type { App } from '../../platform/http/app.ts';

// Strict-Transport-Security is left to whatever ends TLS, which knows the domain.
const HEADERS = {
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
};

/** The API browser runs its own scripts, and styles its elements inline. */
const DOCS_HEADERS = {
  ...HEADERS,
  'content-security-policy':
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; " +
    "object-src 'none'; base-uri 'none'; frame-ancestors 'none'",
};

/** They are set first, so a handler's own header wins. */
export function registerSecurityHeaders(app: App): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.headers(request.url.startsWith('/docs') ? DOCS_HEADERS : HEADERS);
    done();
  });
}

export async function registerCors(app: App, origins: string[]): Promise<void> {
  if (origins.length === 0) return;
  // The plugin adds a route for preflights, which carry no credential.
  app.addHook('onRoute', (route) => {
    if (route.method === 'OPTIONS' && route.url === '*') route.config = { role: 'public' };
  });
  await app.register(cors, {
    origin: origins,
    methods: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'],
    exposedHeaders: ['etag', 'retry-after', 'x-request-id'],
    strictPreflight: false,
    maxAge: 600,
  });
}
