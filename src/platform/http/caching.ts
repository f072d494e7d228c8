import { hash } from 'node:crypto';
import type { FastifyInstance } from 'fastify';

export interface CachePolicy {
  private?: boolean;
  /** Seconds. */
  maxAge?: number;
  /** Seconds. */
  sMaxAge?: number;
  immutable?: boolean;
  noCache?: boolean;
  noStore?: boolean;
  noTransform?: boolean;
  mustRevalidate?: boolean;
  proxyRevalidate?: boolean;
}

/** Current state: a client may keep it, and must ask whether it still holds. */
export const REVALIDATE: CachePolicy = { private: true, noCache: true };
export const IMMUTABLE: CachePolicy = { private: true, maxAge: 365 * 24 * 60 * 60, immutable: true };
export const NO_STORE: CachePolicy = { noStore: true };

const DIRECTIVES = Object.entries({
  private: 'private',
  maxAge: 'max-age',
  sMaxAge: 's-maxage',
  immutable: 'immutable',
  noCache: 'no-cache',
  noStore: 'no-store',
  noTransform: 'no-transform',
  mustRevalidate: 'must-revalidate',
  proxyRevalidate: 'proxy-revalidate',
} satisfies Record<keyof CachePolicy, string>) as [keyof CachePolicy, string][];

export function cacheControl(policy: CachePolicy): string {
  const directives: string[] = [];
  for (const [key, directive] of DIRECTIVES) {
    const value = policy[key];
    if (typeof value === 'number') directives.push(`${directive}=${value}`);
    else if (value) directives.push(directive);
  }
  return directives.join(', ');
}

export function entityTag(content: string | Buffer, prefix = ''): string {
  return `"${prefix}${hash('sha1', content, 'base64url')}"`;
}

/** Applies each route's policy, tags what may be stored, and answers 304. The handler's own headers win. */
export function registerCaching(app: FastifyInstance): void {
  app.addHook('onSend', (request, reply, payload, done) => {
    const policy = (reply.statusCode < 400 && request.routeOptions.config.cache) || NO_STORE;
    if (!reply.hasHeader('cache-control')) reply.header('cache-control', cacheControl(policy));
    const isWhole = typeof payload === 'string' || Buffer.isBuffer(payload);
    if (policy.noStore || reply.statusCode !== 200 || !isWhole) return done(null, payload);

    if (!reply.hasHeader('etag')) reply.header('etag', entityTag(payload));
    const known = request.headers['if-none-match'];
    if (known !== '*' && !known?.includes(String(reply.getHeader('etag')))) return done(null, payload);
    reply.code(304);
    done(null, '');
  });
}
