import iconv from 'iconv-lite';
import { sniffUnicode } from '../../platform/encoding.ts';
import { quote } from '../../platform/errors.ts';
import { readBytes } from './bytes.ts';
import { type Decoded, type Decoder, declaredDecoder, utf8Decoder } from './decoders.ts';
import { InputError, placeIn, type ReadOptions } from './input.ts';

/** A little under the longest string that V8 can make. */
const MAX_CHARACTERS = 500_000_000;

/** A file's text in chunks, whatever its encoding, with no byte-order mark and with \n ending each line. */
export async function* readText(file: string, options: ReadOptions): AsyncGenerator<string> {
  let line = 1;
  let previous = '';
  for await (const { text: raw, problem, assumption } of decode(file, options.encoding)) {
    if (assumption) {
      options.warn(placeIn(file, line + countLines(raw.slice(0, assumption.offset))), assumption.message);
    }
    const repeated = previous === '' ? /^\ufeff+/ : previous.endsWith('\r') ? /^\n/ : '';
    const text = raw.replace(repeated, '').replace(/\r\n?/g, '\n');
    previous = raw || previous;
    line += countLines(text);
    if (text) yield text;
    if (problem) throw new InputError(placeIn(file, line), problem);
  }
}

async function* decode(file: string, encoding: string | undefined): AsyncGenerator<Decoded> {
  if (encoding && !iconv.encodingExists(encoding)) {
    throw new InputError('--encoding', `${quote(encoding)} is not known; try a name such as windows-1252`);
  }
  let decoder: Decoder | undefined;
  for await (const bytes of readBytes(file)) {
    decoder ??= decoderFor(sniffUnicode(bytes) ?? encoding);
    yield decoder(bytes);
  }
  if (decoder) yield decoder();
}

function decoderFor(encoding: string | undefined): Decoder {
  return !encoding || /^utf-?8$/i.test(encoding) ? utf8Decoder(!encoding) : declaredDecoder(encoding);
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export async function wholeText(file: string, chunks: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const chunk of chunks) text = joined(file, text, chunk);
  return text;
}

export async function* linesOf(file: string, chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const chunk of chunks) {
    const lines = chunk.split('\n');
    lines[0] = joined(file, unfinished, lines[0] ?? '');
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  if (unfinished) yield unfinished;
}

function joined(file: string, text: string, more: string): string {
  if (text.length + more.length <= MAX_CHARACTERS) return text + more;
  throw new InputError(
    placeIn(file),
    'is too large to read in one piece; use JSON Lines, a record to a line',
  );
}
