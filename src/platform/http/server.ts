import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import fastify, { type FastifyRequest, LogController } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Settings } from '../config/settings.ts';
import { notFound, quote } from '../errors.ts';
import type { Log } from '../log.ts';
import type { App } from './app.ts';
import { registerCaching } from './caching.ts';
import { replyToProtocolError, replyWithError } from './error-reply.ts';
import { registerBodyParser } from './request/body.ts';
import { parseQueryString } from './request/query-string.ts';
import { compileValidator } from './request/validation.ts';
import { registerSerializer } from './serialize.ts';

/** Room for a URN that is far too long, percent-encoded, so that it gets a proper answer. */
const MAX_HEAD_BYTES = 64 * 1024;

/** A server with the rules that hold on every route, and no routes yet. */
export function createServer(settings: Settings, log: Log): App {
  const app = fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'request_id' }),
    genReqId: requestId,
    requestTimeout: settings.server.request_timeout,
    http: { maxHeaderSize: MAX_HEAD_BYTES },
    routerOptions: { maxParamLength: MAX_HEAD_BYTES, querystringParser: parseQueryString },
    return503OnClosing: false,
    frameworkErrors: replyWithError,
    clientErrorHandler: replyToProtocolError,
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler(compileValidator);
  registerSerializer(app);
  app.setErrorHandler(replyWithError);
  app.setNotFoundHandler((request) => {
    throw notFound(`there is no route ${request.method} ${quote(pathOf(request))}; /docs lists them`);
  });

  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    const ms = Math.round(reply.elapsedTime * 10) / 10;
    request.log.info(
      { method: request.method, path: pathOf(request), status: reply.statusCode, ms },
      'request',
    );
    done();
  });
  registerBodyParser(app, settings.limits);
  registerCaching(app);
  return app;
}

/** A proxy's id is kept if it is harmless in a header and a log. */
function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
}

/** Without the query string, where a careless client may have put a secret. */
function pathOf(request: FastifyRequest): string {
  return request.url.split('?', 1)[0] ?? '';
}
