import { isUtf8 } from 'node:buffer';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import iconv from 'iconv-lite';
import type { Settings } from '../../config/settings.ts';
import { sniffUnicode } from '../../encoding.ts';
import { ApiError, invalid, orRefusal, quote, tooLarge } from '../../errors.ts';
import { scanJson } from '../../json/scan.ts';
import { parseForeignJson } from '../../json/text.ts';
import type { Json } from '../../json/values.ts';
import { giveWay, mapInTurns } from '../../turns.ts';
import { parseQueryString } from './query-string.ts';
import { BodyReader } from './read-body.ts';

type Limits = Settings['limits'];

const FORM = 'application/x-www-form-urlencoded';
// Meteor sends no content type, and `curl -d` calls JSON a form.
const JSON_TYPES = ['', 'application/json', 'application/merge-patch+json', FORM];
const LINE_TYPES = ['application/x-ndjson', 'application/ndjson', 'application/jsonl'];

export function registerBodyParser(app: FastifyInstance, limits: Limits): void {
  const reader = new BodyReader(limits);
  app.decorateRequest('bodyWasRepaired', false);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', async (request: FastifyRequest) =>
    parseBody(request, await reader.read(request), limits),
  );
  // Unlike onResponse, this also runs when the client has gone.
  app.addHook('onSend', (request, _reply, payload, done) => {
    reader.release(request);
    done(null, payload);
  });
}

async function parseBody(request: FastifyRequest, bytes: Buffer, limits: Limits): Promise<unknown> {
  if (bytes.length === 0) return undefined;
  const contentType = request.headers['content-type']?.toLowerCase() ?? '';
  const mediaType = contentType.split(';', 1)[0]?.trim() ?? '';
  const text = decode(bytes, /;\s*charset="?([^";\s]+)/.exec(contentType)?.[1]);
  await giveWay();
  checkContainers(text, limits);
  await giveWay();
  const { accepts } = request.routeOptions.config;

  const parse = (json: string, place: string): Json => {
    try {
      const { value, repaired } = parseForeignJson(json, limits.nesting);
      request.bodyWasRepaired ||= repaired;
      return value;
    } catch (error) {
      throw error instanceof SyntaxError ? invalid(place, `cannot be read as JSON: ${error.message}`) : error;
    }
  };

  if (accepts === 'form' && mediaType === FORM) return parseQueryString(text);
  if (accepts === 'lines' && LINE_TYPES.includes(mediaType)) {
    return {
      items: await mapInTurns(linesOf(text, limits), ([number, line]) =>
        orRefusal(() => parse(line, `line ${number}`)),
      ),
    };
  }
  if (!JSON_TYPES.includes(mediaType)) {
    throw new ApiError(415, `Content-Type ${quote(mediaType)} is not supported here; send application/json`);
  }
  const body = parse(text, 'body');
  await giveWay();
  return body;
}

/** Each two-byte `{}` takes some 60 bytes once parsed, so the limit on size does not bound the heap. */
function checkContainers(text: string, { json_containers: limit }: Limits): void {
  if (text.length <= 2 * limit || scanJson(text).containers <= limit) return;
  throw tooLarge(
    `the body has over ${limit} objects and arrays (setting limits.json_containers); send less at a time`,
  );
}

/** The lines that are not blank, with their numbers. */
function linesOf(text: string, limits: Limits): [number, string][] {
  const lines: [number, string][] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const line = text.slice(start, end).trim();
    if (line && lines.push([number, line]) > limits.batch_items) {
      throw tooLarge(`the body has over ${limits.batch_items} lines (setting limits.batch_items); split it`);
    }
    start = end;
  }
  return lines;
}

function decode(bytes: Buffer, declared: string | undefined): string {
  const charset = sniffUnicode(bytes) ?? declared ?? 'utf-8';
  if (charset === 'utf-8' || charset === 'utf8') {
    if (!isUtf8(bytes))
      throw invalid('body', 'is not valid UTF-8; convert it, or name its charset in Content-Type');
    const text = bytes.toString();
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  }
  if (iconv.encodingExists(charset)) return iconv.decode(bytes, charset);
  throw new ApiError(415, `the charset ${quote(charset)} is not known; send UTF-8`);
}
