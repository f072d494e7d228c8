import type { ErrorBody } from '../platform/errors.ts';
import { parseJson } from '../platform/json/text.ts';
import { isObject, type Json } from '../platform/json/values.ts';
import { CairnError } from './error.ts';
import type { ClientOptions } from './options.ts';

export interface Outgoing {
  method: string;
  url: string;
  headers: Record<string, string | undefined>;
  body?: string;
  waitMs?: number;
  streams?: boolean;
}

const DEFAULT_TIMEOUT_MS = 120_000;
const UNAVAILABLE = 14;

/** One request and its reply. Gives the parsed body of a success, and throws anything else. */
export async function exchange(options: ClientOptions, outgoing: Outgoing): Promise<unknown> {
  const { response, text } = await transmit(options, outgoing);
  if (text === undefined) return response.body;
  const body = parseOrNothing(text);
  if (response.ok && body !== undefined) return body;
  throw new CairnError(messageOf(response, body, options.url), {
    ...(isErrorBody(body) && { code: body.code, details: body.details }),
    status: response.status,
    requestId: response.headers.get('x-request-id') ?? '',
    retryAfterMs: parseRetryAfter(response.headers.get('retry-after')),
  });
}

async function transmit(options: ClientOptions, { url, method, body, waitMs = 0, ...outgoing }: Outgoing) {
  const { fetch: send = fetch, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const headers = toHeaders(outgoing.headers);
  const timeout = AbortSignal.timeout(Math.ceil(waitMs + timeoutMs));
  // Passed on only until this function returns, since a stream is read after that.
  const timing = new AbortController();
  const giveUp = () => timing.abort(timeout.reason);
  timeout.addEventListener('abort', giveUp);
  const signal = options.signal ? AbortSignal.any([options.signal, timing.signal]) : timing.signal;
  try {
    // Following a redirect would turn a POST into a GET, and drop the credentials.
    const response = await send(url, { method, headers, body, signal, redirect: 'manual' });
    return { response, text: outgoing.streams && response.ok ? undefined : await response.text() };
  } catch (cause) {
    options.signal?.throwIfAborted();
    const reason = timeout.aborted ? `waited ${waitMs + timeoutMs} ms` : reasonOf(cause);
    throw new CairnError(
      `no answer from ${options.url || 'the server'} (${reason}); check the URL, and that "cairn serve" is running there`,
      { code: UNAVAILABLE, cause },
    );
  } finally {
    timeout.removeEventListener('abort', giveUp);
  }
}

function toHeaders(given: Outgoing['headers']): Headers {
  const headers = new Headers();
  for (const [name, value] of Object.entries(given)) {
    try {
      if (value) headers.set(name, value);
    } catch {
      // The original message repeats the value, which may be a secret.
      throw new CairnError(`the value for the header ${name} has a character that HTTP does not allow`);
    }
  }
  return headers;
}

/** Node.js nests what went wrong, such as ECONNREFUSED, under "fetch failed". Browsers do not tell. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause) return reasonOf(error.cause);
  return 'code' in error && typeof error.code === 'string' ? error.code : error.message;
}

function parseOrNothing(text: string): Json | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function isErrorBody(body: unknown): body is ErrorBody {
  return isObject(body) && typeof body.code === 'number' && typeof body.message === 'string';
}

function messageOf({ status, headers, type }: Response, body: unknown, url: string): string {
  if (isErrorBody(body)) return body.message;
  // The token route's errors follow RFC 6749.
  if (isObject(body) && body.error_description) return `sign-in failed: ${body.error_description}`;
  if (type === 'opaqueredirect' || (status >= 300 && status < 400)) {
    return `${url || 'the server'} redirects to ${headers.get('location') ?? 'another address'}; use the final address`;
  }
  return foreignReply(url, status);
}

export const foreignReply = (url: string, status: number) =>
  `${url || 'the server'} replied ${status}, but not as Cairn does; check the URL and any proxy before it`;

function parseRetryAfter(header: string | null): number | undefined {
  if (!header) return undefined;
  const milliseconds = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(milliseconds) ? undefined : Math.max(0, milliseconds);
}
