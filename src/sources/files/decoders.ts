import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quote } from '../../platform/errors.ts';

export interface Decoded {
  text: string;
  /** Why decoding stopped at the end of `text`. */
  problem?: string;
  /** What was assumed, and from which offset in `text`. */
  assumption?: { offset: number; message: string };
}

/** Takes each chunk in turn, and then nothing, for the end. */
export type Decoder = (bytes?: Buffer) => Decoded;

export function declaredDecoder(encoding: string): Decoder {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  // Unicode text may hold U+FFFD in its own right. Otherwise it marks bytes that mean nothing.
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  return (bytes) => {
    const text = (bytes ? decoder.write(bytes) : decoder.end()) ?? '';
    const bad = isUnicode ? -1 : text.indexOf('\ufffd');
    if (bad === -1) return { text };
    return { text: text.slice(0, bad), problem: `is not valid ${encoding}; name the right --encoding` };
  };
}

const NAME_IT = 'save the file as UTF-8, or name its code page, as in --encoding windows-1251';

// Western text has few accented letters in a row, and few signs inside words. Other code pages, read as
// Windows-1252, have many, or have letters that Western languages hardly use.
const NOT_WESTERN =
  /[À-ÿ]{3}|[^\0-\x7f\xa0]{4}|[\ufffdðþýÐÞÝ¤¦¨¯¸ˆ˜ƒ†‡]|[¡-¬¹¼-¿](?=\p{L})(?<![\s"',;(].)|[²³]\p{L}|\p{L}[¹£¥¼½¾¿]/u;

/**
 * Reads UTF-8. A file that turns out not to be is read as Windows-1252, which is how Excel and Notepad
 * save Western text, but only while it looks like such text, and never without saying so.
 */
export function utf8Decoder(mayFallBack: boolean): Decoder {
  let held: Buffer = Buffer.alloc(0);
  let state: 'undecided' | 'utf-8' | 'western' = mayFallBack ? 'undecided' : 'utf-8';
  return (chunk) => {
    const all = chunk ? Buffer.concat([held, chunk]) : held;
    const bytes = all.subarray(0, chunk ? wholeCharacters(all) : all.length);
    held = all.subarray(bytes.length);
    if (isAscii(bytes)) return { text: bytes.toString() };
    if (state === 'western') return asWestern(bytes);
    if (isUtf8(bytes)) {
      state = 'utf-8';
      return { text: bytes.toString() };
    }
    if (state === 'utf-8' || holdsUtf8(bytes)) {
      return { text: validStart(bytes), problem: `is not valid UTF-8; ${NAME_IT}` };
    }
    state = 'western';
    return announced(asWestern(bytes));
  };
}

/** How many of the bytes can be decoded now: the last character may go on in the next chunk. */
function wholeCharacters(bytes: Buffer): number {
  const tail = bytes.subarray(-3);
  const lead = tail.findLastIndex((byte) => byte >= 0xc0);
  return lead === -1 ? bytes.length : bytes.length - tail.length + lead;
}

const holdsUtf8 = (bytes: Buffer) => /[^\0-\x7f\ufffd]/.test(bytes.toString());

function validStart(bytes: Buffer): string {
  const repaired = Buffer.from(bytes.toString());
  return bytes.toString(
    'utf8',
    0,
    bytes.findIndex((byte, index) => byte !== repaired[index]),
  );
}

function asWestern(bytes: Buffer): Decoded {
  const text = iconv.decode(bytes, 'windows-1252');
  if (!NOT_WESTERN.test(text)) return { text };
  return {
    text: text.slice(0, firstNonAscii(text)),
    problem: `is not UTF-8, and its code page cannot be told from its bytes; ${NAME_IT}`,
  };
}

function announced(decoded: Decoded): Decoded {
  if (decoded.problem) return decoded;
  const offset = firstNonAscii(decoded.text);
  const sample = quote(decoded.text.slice(Math.max(0, offset - 12), offset + 12));
  const message = `is not UTF-8, so it is read as Windows-1252, as in ${sample}; if that is wrong, give --encoding`;
  return { ...decoded, assumption: { offset, message } };
}

const firstNonAscii = (text: string) => text.search(/[^\0-\x7f]/);
