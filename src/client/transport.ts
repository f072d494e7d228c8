import { stringifyJson } from '../platform/json/text.ts';
import { CairnError } from './error.ts';
import { exchange, foreignReply } from './exchange.ts';
import type { ClientOptions } from './options.ts';
import { withRetries } from './retry.ts';
import type { TokenSource } from './tokens.ts';
import { queryString } from './urls.ts';

export interface RequestOptions {
  query?: object;
  body?: unknown;
  /** Sending it twice does no harm, so it is retried even if it may have arrived. The default for GET. */
  repeatable?: boolean;
  /** How long the server is asked to hold the request. The timeout starts after it. */
  waitMs?: number;
  /** Gives the body as a stream of bytes, which the timeout does not cover. */
  streams?: boolean;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

const AT_ROOT = /^\/(v1beta1|api|\.well-known|ping|ready)(\/|$)/;

export class Transport {
  constructor(
    private readonly options: ClientOptions,
    private readonly tokens: TokenSource,
  ) {}

  /** The whole reply. `path` may leave out /v1beta1. */
  request<Reply>(method: Method, path: string, request: RequestOptions = {}): Promise<Reply> {
    const { url, actor, organization, changeset, headers } = this.options;
    const body = request.body === undefined ? undefined : stringifyJson(request.body);
    const send = (token: string | undefined) =>
      exchange(this.options, {
        method,
        url: url + (AT_ROOT.test(path) ? path : `/v1beta1${path}`) + queryString(request.query),
        body,
        waitMs: request.waitMs,
        streams: request.streams,
        headers: {
          'content-type': body && 'application/json',
          'compass-user-email': actor,
          'x-namespace-id': organization,
          'cairn-changeset': method === 'GET' ? undefined : changeset,
          authorization: token && `Bearer ${token}`,
          ...headers,
        },
      }) as Promise<Reply>;
    return withRetries(this.options, request.repeatable ?? method === 'GET', () => this.authorized(send));
  }

  /** The `data` of a reply. */
  async data<Data>(method: Method, path: string, request?: RequestOptions): Promise<Data> {
    const data = (await this.request<{ data?: Data } | null>(method, path, request))?.data;
    if (data === undefined) throw new CairnError(foreignReply(this.options.url, 200), { status: 200 });
    return data;
  }

  /** For a route whose reply says nothing. */
  async perform(method: Method, path: string, request?: RequestOptions): Promise<void> {
    await this.request(method, path, request);
  }

  private async authorized<Reply>(send: (token: string | undefined) => Promise<Reply>): Promise<Reply> {
    const token = await this.token();
    try {
      return await send(token);
    } catch (error) {
      const refused = error instanceof CairnError && error.status === 401;
      if (refused && this.tokens.discard(token)) return send(await this.token());
      throw error;
    }
  }

  /** Several calls share one sign-in, so a call's signal ends its own wait and not the sign-in. */
  private token(): Promise<string | undefined> {
    const { signal } = this.options;
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort, { once: true });
      this.tokens
        .get()
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abort));
    });
  }
}
