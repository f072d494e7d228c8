import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Settings } from '../../platform/config/settings.ts';
import { type ApiError, forbidden, quote } from '../../platform/errors.ts';
import { isLoopback } from './addresses.ts';

/** The name in a Host header, without its port or an IPv6 address's brackets. */
function hostName(host: string): string {
  const [, bracketed, plain] = /^(?:\[(.*)\]|([^:]*?)\.?)(?::\d*)?$/.exec(host) ?? [];
  return (bracketed ?? plain ?? host).toLowerCase();
}

/** Whether a Host header names this server, rather than a stranger's domain that resolves to it. */
export function isOwnHost(host: string, server: Settings['server']): boolean {
  const name = hostName(host);
  const isNamed = (allowed: string) => allowed === '*' || hostName(allowed) === name;
  if (server.public_url && isNamed(new URL(server.public_url).host)) return true;
  return isLoopback(name) || isNamed(server.host) || server.allowed_hosts.some(isNamed);
}

/**
 * Keeps web pages out where a browser needs no credential of its own: in open mode, and behind a proxy
 * that signs people in with a cookie. A page may post a form anywhere, which Origin gives away, or point
 * its own domain at this machine, which Host gives away.
 */
export function browserGuard({ server, auth }: Settings) {
  const ownHosts = new LRUCache<string, boolean>({ max: 100, memoMethod: (host) => isOwnHost(host, server) });

  return (headers: IncomingHttpHeaders): ApiError | undefined => {
    const { host, origin } = headers;
    if (auth.mode === 'open' && host !== undefined && !ownHosts.memo(host)) {
      return forbidden(
        `open mode does not answer to the host ${quote(host)}; add it to server.allowed_hosts`,
      );
    }
    if (origin === undefined || isSameOrigin(origin, headers)) return undefined;
    if (server.cors_origins.includes(origin) || server.cors_origins.includes('*')) return undefined;
    return forbidden(`pages from ${quote(origin)} may not call this server; add it to server.cors_origins`);
  };
}

/**
 * Guards a request that a session cookie would authorize. Only Cairn's own pages may use the cookie, whatever
 * `server.cors_origins` lists. SameSite alone would let in pages on a neighbouring subdomain or port.
 */
export function refuseCrossSite({ method, headers }: FastifyRequest, server: Settings['server']): void {
  const { origin, 'sec-fetch-site': site } = headers;
  const isLinkOrOwn =
    origin === undefined
      ? method === 'GET' || method === 'HEAD' || site === undefined || site === 'same-origin'
      : origin === server.public_url || isSameOrigin(origin, headers);
  if (!isLinkOrOwn)
    throw forbidden("only Cairn's own pages may use a session cookie; send a Bearer token instead");
}

function isSameOrigin(origin: string, headers: IncomingHttpHeaders): boolean {
  // No page can set this header, and it holds even where a proxy rewrites Host.
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site === 'same-origin';
  const host = /^https?:\/\/(.+)$/.exec(origin)?.[1];
  return host !== undefined && (host === headers.host?.toLowerCase() || host === headers['x-forwarded-host']);
}
