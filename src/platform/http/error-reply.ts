import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ApiError } from '../errors.ts';

/** The one place where an error becomes a reply. */
export function replyWithError(error: Error, request: FastifyRequest, reply: FastifyReply): void {
  const refusal = toApiError(error, request.id);
  if (refusal.status === 500) request.log.error({ err: error }, 'request failed');
  else if (refusal.cause instanceof Error)
    request.log.warn({ reason: refusal.cause.message }, refusal.message);
  // Fastify hangs up after a refused body, and a client that is still sending would lose the reply.
  reply.removeHeader('connection').removeHeader('etag');
  reply
    .code(refusal.status)
    .headers({ ...refusal.options.headers, 'cache-control': 'no-store', 'x-request-id': request.id })
    .type('application/json')
    .send(JSON.stringify(refusal));
}

export function toApiError(error: Error & { statusCode?: number }, requestId: string): ApiError {
  if (error instanceof ApiError) return error;
  const { statusCode = 500 } = error;
  // Fastify's own refusals, such as a malformed URL or content type.
  if (statusCode >= 400 && statusCode < 500) return new ApiError(statusCode, error.message.slice(0, 300));
  return new ApiError(500, `internal error; the server's log has it under request id ${requestId}`);
}

const PROTOCOL_ERRORS: Record<string, ApiError> = {
  HPE_HEADER_OVERFLOW: new ApiError(431, 'the URL and headers are too long'),
  ERR_HTTP_REQUEST_TIMEOUT: new ApiError(408, 'the request did not arrive within server.request_timeout'),
};

/** Answers what Node's HTTP parser refused, before there was a request. */
export function replyToProtocolError(error: Error & { code?: string }, socket: Socket): void {
  if (socket.writable && error.code !== 'ECONNRESET') {
    const refusal = PROTOCOL_ERRORS[error.code ?? ''] ?? new ApiError(400, 'the request is not valid HTTP');
    const body = JSON.stringify(refusal);
    const head = [
      `HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}`,
      'content-type: application/json',
      `content-length: ${body.length}`,
      'cache-control: no-store',
      `x-request-id: ${randomUUID()}`,
      'connection: close',
    ];
    socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  }
  socket.destroySoon();
}
