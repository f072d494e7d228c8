import { exchange } from './exchange.ts';
import type { ClientOptions, Credentials } from './options.ts';

export interface TokenSource {
  get(): Promise<string | undefined>;
  /** Forgets a token that the server refused. True if another can be had. */
  discard(token: string | undefined): boolean;
}

/** A token is renewed when this much of its life has passed. */
const RENEW_AT = 0.8;

export function tokenSource(options: ClientOptions): TokenSource {
  const { token, credentials } = options;
  if (credentials) return renewingSource(options, credentials);
  return { get: async () => (typeof token === 'function' ? token() : token), discard: () => false };
}

function renewingSource(options: ClientOptions, credentials: Credentials): TokenSource {
  let held: { token: string; renewAt: number } | undefined;
  let pending: Promise<string> | undefined;

  async function renew() {
    try {
      const { access_token, expires_in } = await requestToken(options, credentials);
      held = { token: access_token, renewAt: Date.now() + expires_in * 1000 * RENEW_AT };
      return access_token;
    } finally {
      pending = undefined;
    }
  }

  return {
    async get() {
      if (held && Date.now() < held.renewAt) return held.token;
      pending ??= renew();
      return pending;
    },
    discard(token) {
      if (held?.token === token) held = undefined;
      return true;
    },
  };
}

async function requestToken(options: ClientOptions, { id, secret }: Credentials) {
  const reply = await exchange(options, {
    method: 'POST',
    url: `${options.url}/v1beta1/auth/token`,
    headers: {
      ...options.headers,
      authorization: `Basic ${btoa(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`)}`,
      'content-type': 'application/x-www-form-urlencoded',
    },
    body: 'grant_type=client_credentials',
  });
  return reply as { access_token: string; expires_in: number };
}
