import { type NumberLiteral, scanJson } from './scan.ts';
import type { Json } from './values.ts';

/**
 * The native parser and serializer do the work. A big integer passes through them as a string that
 * starts with this marker, which is random so that no one's text can pose as a number.
 */
const MARKER = `bigint-${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}:`;
const MARKED = new RegExp(`"${MARKER}(-?\\d+)"`, 'g');
const MAX_DIGITS = 1000;

export function stringifyJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, null, indent);
  } catch {
    const mark = (_key: string, item: unknown) => (typeof item === 'bigint' ? MARKER + item : item);
    return JSON.stringify(value, mark, indent).replace(MARKED, '$1');
  }
}

// Written out, it is searched for ten times as fast as /\d{16}/.
const SIXTEEN_DIGITS = new RegExp('\\d'.repeat(16));

/** Parses JSON that Cairn wrote itself, keeping big integers. */
export function parseJson(text: string): Json {
  return SIXTEEN_DIGITS.test(text) ? parseExactly(text, scanJson(text).wideNumbers) : JSON.parse(text);
}

/**
 * Parses JSON from outside into something PostgreSQL can store. `repaired` says that NUL or a lone
 * surrogate became U+FFFD. Throws a `SyntaxError` whose message is fit to show.
 */
export function parseForeignJson(text: string, maxDepth: number): { value: Json; repaired: boolean } {
  const storable = /\\u(?:0000|d[89a-f])/i.test(text) ? text.replace(ESCAPE, repairEscape) : text;
  const { depth, wideNumbers } = scanJson(storable);
  if (depth > maxDepth) {
    throw new SyntaxError(`nesting is deeper than ${maxDepth} levels (setting limits.nesting)`);
  }
  return { value: parseExactly(storable, wideNumbers), repaired: storable !== text };
}

/** Replaces what PostgreSQL's text cannot hold, NUL and lone surrogates, with U+FFFD. */
export function storableText(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, '\ufffd');
}

// Escaped backslashes and whole pairs are matched too, so that their parts are not misread.
const ESCAPE = /\\\\|\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|(\\u0000|\\ud[89a-f][\da-f]{2})/gi;
const repairEscape = (match: string, unstorable?: string) => (unstorable ? '\\ufffd' : match);

function parseExactly(text: string, wideNumbers: NumberLiteral[]): Json {
  let marked = '';
  let copied = 0;
  for (const { start, end } of wideNumbers) {
    const digits = bigDigits(text.slice(start, end));
    if (digits === undefined) continue;
    marked += `${text.slice(copied, start)}"${MARKER}${digits}"`;
    copied = end;
  }
  // Also when there are marks: the original text is the judge of syntax, and of an error's position.
  const plain = JSON.parse(text);
  if (copied === 0) return plain;
  return JSON.parse(marked + text.slice(copied), (_key, item) =>
    typeof item === 'string' && item.startsWith(MARKER) ? BigInt(item.slice(MARKER.length)) : item,
  );
}

/**
 * The digits of a number beyond 2^53. `1e21` is spelled out as PostgreSQL would, because otherwise the
 * stored value would differ from the sent one and every re-send would look like a change.
 */
function bigDigits(literal: string): string | undefined {
  const value = Number(literal);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return undefined;
  if (literal.length <= MAX_DIGITS && /^-?\d+$/.test(literal)) return literal;
  if (!Number.isFinite(value)) {
    throw new SyntaxError(`the number ${literal.slice(0, 30)} is out of range; send it as a string`);
  }
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e');
  return (value < 0 ? '-' : '') + mantissa.replace('.', '').padEnd(Number(exponent) + 1, '0');
}
