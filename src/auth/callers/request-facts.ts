import { isUtf8 } from 'node:buffer';
import type { FastifyRequest } from 'fastify';
import { invalid } from '../../platform/errors.ts';
import { storableText } from '../../platform/json/text.ts';
import { clientAddress, type Networks } from './addresses.ts';

const USER_AGENT_KEPT = 512;
/** A name goes into every audit row, and into the index entries of stars and discussions. */
const MAX_NAME_BYTES = 1024;

/** Node reads headers as Latin-1, which browsers send. Most other clients send UTF-8. */
export function headerText(request: FastifyRequest, lowerCaseName: string): string {
  const value = request.headers[lowerCaseName];
  if (typeof value !== 'string') return '';
  if (!/[^ -~]/.test(value)) return value;
  const bytes = Buffer.from(value, 'latin1');
  return storableText(isUtf8(bytes) ? bytes.toString() : value);
}

/** A header that names someone or something. Cutting it short could make it name another. */
export function nameInHeader(request: FastifyRequest, lowerCaseName: string): string {
  const name = headerText(request, lowerCaseName);
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
  throw invalid(lowerCaseName, `this header must be at most ${MAX_NAME_BYTES} bytes`);
}

/** The address at the other end of the connection. It is gone once the client hangs up. */
export const peerOf = (request: FastifyRequest) => request.socket.remoteAddress ?? '';

export function addressOf(request: FastifyRequest, proxies: Networks): string {
  return clientAddress(peerOf(request), request.headers['x-forwarded-for']?.toString(), proxies);
}

/** What every audit row says of the request behind it. */
export function requestMetadata(request: FastifyRequest, proxies: Networks) {
  const agent = headerText(request, 'user-agent');
  return {
    ip: addressOf(request, proxies),
    user_agent: agent.length > USER_AGENT_KEPT ? storableText(agent.slice(0, USER_AGENT_KEPT)) : agent,
    request_id: request.id,
  };
}
