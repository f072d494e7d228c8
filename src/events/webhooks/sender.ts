import { lookup } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import type { Settings } from '../../platform/config/settings.ts';
import { hasRefusedLiteral, mayConnect, refusalOf } from './address.ts';

/** A reply's body is never kept. A short one is read to its end so that the connection can be used again. */
const MAX_REPLY_BYTES = 64 * 1024;
/** Below the five seconds after which many servers close an idle connection. */
const IDLE_MS = 4000;

export interface Message {
  url: URL;
  headers: Record<string, string>;
  body: string;
}

/** Posts to receivers, and only at addresses that the rule allows. It follows no redirect and uses no proxy. */
export class Sender {
  private readonly plain: http.Agent;
  private readonly secure: https.Agent;

  constructor(private readonly settings: Settings['webhooks']) {
    const options = { keepAlive: true, timeout: IDLE_MS, lookup: lookupWithin(settings.allowed_hosts) };
    this.plain = new http.Agent(options);
    this.secure = new https.Agent(options);
  }

  /** The status of the reply. It rejects if there is none. */
  post({ url, headers, body }: Message, signal: AbortSignal): Promise<number> {
    const { allowed_hosts, timeout } = this.settings;
    if (signal.aborted) return Promise.reject(signal.reason);
    if (hasRefusedLiteral(url, allowed_hosts)) return Promise.reject(new Error(refusalOf(url.hostname)));

    return new Promise((resolve, reject) => {
      const [transport, agent] = url.protocol === 'https:' ? [https, this.secure] : [http, this.plain];
      const request = transport.request(url, { method: 'POST', headers, agent, signal });
      const timer = setTimeout(() => request.destroy(new Error(`no reply within ${timeout} ms`)), timeout);
      let status: number | undefined;
      let failure = new Error('the connection closed without a reply');
      request.on('response', (reply) => {
        status = reply.statusCode;
        discard(reply);
      });
      request.on('error', (error) => {
        failure = error;
      });
      request.on('close', () => {
        clearTimeout(timer);
        if (status) resolve(status);
        else reject(failure);
      });
      request.end(body);
    });
  }

  close(): void {
    this.plain.destroy();
    this.secure.destroy();
  }
}

function discard(reply: http.IncomingMessage): void {
  let bytes = 0;
  reply.on('data', (part: Buffer) => {
    bytes += part.length;
    if (bytes > MAX_REPLY_BYTES) reply.destroy();
  });
}

/** The socket connects to what this returns, so a name cannot be checked at one address and used at another. */
function lookupWithin(allowedHosts: string[]): LookupFunction {
  return (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const allowed = found.filter(({ address }) => mayConnect(host, address, allowedHosts));
      const [first] = allowed;
      if (!first) done(new Error(refusalOf(host)), []);
      else if (options.all) done(null, allowed);
      else done(null, first.address, first.family);
    });
}
