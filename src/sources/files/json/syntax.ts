import { parseForeignJson } from '../../../platform/json/text.ts';
import type { Json } from '../../../platform/json/values.ts';

/** The most that a server can be set to take. Its own limit is for it to report. */
export const MAX_NESTING = 500;

export type Parsed = { value: Json; repaired: boolean } | { problem: string; offset: number };

export function parseOrExplain(text: string): Parsed {
  try {
    return parseForeignJson(text, MAX_NESTING);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const offset = offsetOf(error.message, text);
    const reason = error.message.replace(/(?: in JSON)? at position .*|, (?:\.\.\.)?".*valid JSON$/s, '');
    return { problem: `is not valid JSON: ${hint(text, offset) ?? reason}`, offset };
  }
}

function offsetOf(message: string, text: string): number {
  if (message.startsWith('Unexpected token')) return offsetOfToken(text);
  if (message.startsWith('Unexpected end')) return text.length;
  return Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
}

/** V8 gives no position for an unexpected token, so this finds the shortest start of the text that has it. */
function offsetOfToken(text: string): number {
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (hasUnexpectedToken(text.slice(0, middle))) bad = middle;
    else good = middle;
  }
  return good;
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return (error as SyntaxError).message.startsWith('Unexpected token');
  }
}

function hint(text: string, offset: number): string | undefined {
  const found = text.charAt(offset);
  if (found === '') return 'it ends before its last bracket or quote is closed';
  if (']}'.includes(found) && text.slice(0, offset).trimEnd().endsWith(',')) {
    return `remove the comma before ${found}`;
  }
  if (/^(NaN|Infinity)/.test(text.slice(offset, offset + 8))) return 'it has no NaN or Infinity; write null';
  if (found === '`') return 'remove the Markdown fence, the lines with ```';
  if ('/#'.includes(found)) return 'it cannot have comments; remove them, or use YAML';
  if ("'“”‘’".includes(found)) return `use straight double quotes in place of ${found}`;
  return undefined;
}
