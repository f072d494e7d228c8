import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { FastifyRequest } from 'fastify';
import type { Settings } from '../../config/settings.ts';
import { ApiError, invalid, quote, tooLarge, unavailable } from '../../errors.ts';

/** Bodies up to this size are never turned away, so that slow large uploads cannot block small ones. */
const SMALL_BODY = 256 * 1024;

/** Reads and inflates bodies, within the limit on one body and the limit on all that are held at once. */
export class BodyReader {
  private inFlight = 0;
  private readonly held = new WeakMap<FastifyRequest, number>();
  private readonly answered = new WeakSet<FastifyRequest>();

  constructor(private readonly limits: Settings['limits']) {}

  read(request: FastifyRequest): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const { raw } = request;
      const tooMuch = this.hold(request, Number(raw.headers['content-length'] ?? 0));
      if (tooMuch) return reject(tooMuch);

      const source = inflated(raw);
      const parts: Buffer[] = [];
      let size = 0;
      const collect = (part: Buffer) => {
        size += part.length;
        const refusal = this.hold(request, size);
        if (refusal) fail(refusal);
        else parts.push(part);
      };
      const fail = (error: ApiError) => {
        source.off('data', collect);
        parts.length = 0;
        if (source !== raw) raw.unpipe() && source.destroy();
        // The rest is read and dropped: a client that is still sending would not see the reply.
        raw.resume();
        reject(error);
      };
      source.on('data', collect).on('end', () => resolve(Buffer.concat(parts.splice(0))));
      raw.on('error', () => fail(invalid('body', 'the connection closed before the body ended')));
      if (source !== raw)
        source.on('error', (error) => fail(invalid('body', `is not whole gzip: ${error.message}`)));
    });
  }

  /** Call when the request's work is over. */
  release(request: FastifyRequest): void {
    this.inFlight -= this.held.get(request) ?? 0;
    this.held.delete(request);
    if (request.raw.complete === false) this.answered.add(request);
  }

  private hold(request: FastifyRequest, size: number): ApiError | undefined {
    // After a timeout the rest may still come, and nothing would release it.
    if (this.answered.has(request)) return invalid('body', 'arrived after the answer');
    if (size > this.limits.body_size) {
      return tooLarge(
        `the body is over ${this.limits.body_size} bytes (setting limits.body_size); send less at a time`,
      );
    }
    const held = this.held.get(request) ?? 0;
    if (size <= SMALL_BODY || size <= held) return undefined;
    // Public routes have no caller, and a stranger must not be able to use up the room for large bodies.
    if (!request.caller) return tooLarge(`this route takes a body of at most ${SMALL_BODY} bytes`);
    const others = this.inFlight - held;
    if (others > 0 && others + size > this.limits.bodies_in_flight) {
      return unavailable(
        'too many large bodies are in flight (setting limits.bodies_in_flight); try again shortly',
      );
    }
    this.inFlight = others + size;
    this.held.set(request, size);
    return undefined;
  }
}

function inflated(raw: IncomingMessage): Readable {
  const encoding = raw.headers['content-encoding']?.trim().toLowerCase();
  if (!encoding || encoding === 'identity') return raw;
  if (encoding === 'gzip' || encoding === 'x-gzip') return raw.pipe(createGunzip());
  throw new ApiError(415, `Content-Encoding ${quote(encoding)} is not supported; use gzip or none`);
}
