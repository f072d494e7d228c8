/** What may differ from call to call; see `client.with`. */
export interface CallOptions {
  /** Ends the call, waits between attempts included, with the signal's reason. */
  signal?: AbortSignal;
  /** Who is calling, for a server in open or proxy mode. Sent as Compass-User-Email. */
  actor?: string;
  /** The organization's id or name, for a server in open or proxy mode. */
  organization?: string;
  /** Groups writes under this name, so that they can be listed and undone together. */
  changeset?: string;
  headers?: Record<string, string>;
  /** Attempts after the first. The default is 4. */
  retries?: number;
  /** For each attempt, besides the `wait` of a long poll. The default is two minutes. */
  timeoutMs?: number;
}

export interface Credentials {
  id: string;
  secret: string;
}

export interface ClientOptions extends CallOptions {
  /** Such as `https://cairn.example.com`. In a browser, `''` is the page's own server. */
  url: string;
  /** An access token or an API key. A function is asked before each attempt. */
  token?: string | (() => string | undefined | Promise<string | undefined>);
  /** A service user's secret, which is exchanged for access tokens as they run out. */
  credentials?: Credentials;
  fetch?: typeof fetch;
}
