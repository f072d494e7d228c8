import type { FastifyInstance } from 'fastify';
import { ApiError } from '../errors.ts';
import { jsonPieces } from '../json/pieces.ts';
import { giveWay } from '../turns.ts';

/** Text of this length is written in well under a turn of the event loop. */
const CHUNK_LENGTH = 512 * 1024;
/** Lists stop long before this. It is for what has no pages, such as a lineage graph. */
const MAX_REPLY_BYTES = 256 * 2 ** 20;

/** Writes replies as JSON. They are held to their schemas by the compiler and the tests, not again here. */
export function registerSerializer(app: FastifyInstance): void {
  app.setSerializerCompiler(() => toJson as (value: unknown) => string);
  // Fastify does not wait for a serializer, but it waits for this hook, which comes before all others.
  app.addHook('onSend', (_request, reply, payload, done) => {
    if (!(payload instanceof Promise)) return done(null, payload);
    // The request's timeout may have answered meanwhile.
    payload.then(
      (bytes) => reply.sent || done(null, bytes),
      (error) => reply.sent || done(error),
    );
  });
}

/** A small value's text at once, or a large one's bytes after giving way to other requests. */
export function toJson(value: unknown): string | Promise<Buffer> {
  const pieces = jsonPieces(value);
  const first = nextChunk(pieces);
  return first.length < CHUNK_LENGTH ? first : toBytes(first, pieces);
}

function nextChunk(pieces: Iterator<string>): string {
  let chunk = '';
  while (chunk.length < CHUNK_LENGTH) {
    const { done, value } = pieces.next();
    if (done) break;
    chunk += value;
  }
  return chunk;
}

async function toBytes(first: string, pieces: Iterator<string>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for (let chunk = first; chunk; chunk = nextChunk(pieces)) {
    const bytes = Buffer.from(chunk);
    chunks.push(bytes);
    size += bytes.length;
    if (size > MAX_REPLY_BYTES) {
      throw new ApiError(413, `the reply would be over ${MAX_REPLY_BYTES} bytes; ask for less at a time`);
    }
    await giveWay();
  }
  return Buffer.concat(chunks);
}
