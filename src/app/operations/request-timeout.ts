import { ApiError, unavailable } from '../../platform/errors.ts';
import type { App } from '../../platform/http/app.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** A long poll or a stream. It has no request timeout, and ends when its credential is revoked. */
    staysOpen?: boolean;
  }
}

const NOT_RECEIVED = 'the request did not arrive within server.request_timeout';
const NOT_ANSWERED = 'no answer was ready within server.request_timeout; a change may still take effect';

/** Fastify's own `handlerTimeout` stops counting once a body has been read, so it would miss every write. */
export function registerRequestTimeout(app: App, limitMs: number): void {
  app.addHook('onRequest', (request, reply, done) => {
    if (request.routeOptions.config.staysOpen) return done();
    const timer = setTimeout(() => {
      if (reply.sent || reply.raw.headersSent) return;
      reply.send(
        request.raw.complete === false ? new ApiError(408, NOT_RECEIVED) : unavailable(NOT_ANSWERED),
      );
    }, limitMs).unref();
    reply.raw.on('close', () => clearTimeout(timer));
    done();
  });
}
