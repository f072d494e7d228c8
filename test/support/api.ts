import { expect } from 'vitest';
import { parseJson, stringifyJson } from '../../src/platform/json/text.ts';

const AT_ROOT = /^\/(v1beta1|api|\.well-known|ping|ready|metrics|docs|mcp|openapi\.yaml)\b/;

/** Calls a server over HTTP. Paths omit /v1beta1. A string or a Buffer is sent as it is. */
export function apiAt(baseUrl: () => string, defaultHeaders = {}) {
  async function send(method, path, body = undefined, headers = {}) {
    const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(baseUrl() + (AT_ROOT.test(path) ? path : `/v1beta1${path}`), {
      method,
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...defaultHeaders,
        ...headers,
      },
      body: isRaw ? body : stringifyJson(body),
    });
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    const json: any = isJson ? parseJson(text) : undefined;
    return { status: response.status, headers: response.headers, text, body: json };
  }

  /** The body of a reply that must be a 200. */
  async function ok(method, path, body = undefined, headers = {}) {
    const reply = await send(method, path, body, headers);
    expect(reply.status, `${method} ${path.slice(0, 200)}: ${reply.text.slice(0, 500)}`).toBe(200);
    return reply.body;
  }

  return {
    send,
    ok,
    get: (path, headers = {}) => send('GET', path, undefined, headers),
    post: (path, body = undefined, headers = {}) => send('POST', path, body, headers),
    put: (path, body = undefined, headers = {}) => send('PUT', path, body, headers),
    patch: (path, body = undefined, headers = {}) => send('PATCH', path, body, headers),
    delete: (path, headers = {}) => send('DELETE', path, undefined, headers),
    /** The `data` of a GET that must succeed. */
    read: async (path, headers = {}) => (await ok('GET', path, undefined, headers)).data,
    /** The reply to a PATCH that must succeed. */
    upsert: (asset, rest = {}) => ok('PATCH', '/assets', { asset, ...rest }),
    /** The same server, called with these headers too. */
    as: (headers) => apiAt(baseUrl, { ...defaultHeaders, ...headers }),
  };
}
