/** Where a JSON value lies in a text. `end` is past its last character. */
export interface Span {
  start: number;
  end: number;
}

const VALUE_START = /[^\s,:]/g;
const SCALAR_END = /[\s,:\]}]/g;
const BRACKET_OR_QUOTE = /["[\]{}]/g;
const QUOTE_OR_ESCAPE = /["\\]/g;

/**
 * The values that follow each other from `from` to a closing bracket or the end: an array's items, an
 * object's keys and values in turn, or whole documents. Syntax is left for the parser to judge.
 */
export function* spansFrom(text: string, from: number): Generator<Span> {
  for (let start = find(VALUE_START, text, from); start < text.length; ) {
    if (from > 0 && ']}'.includes(text.charAt(start))) return;
    const end = Math.min(endOfValue(text, start), text.length);
    yield { start, end };
    start = find(VALUE_START, text, end);
  }
}

/** Beyond the text's length if the value is not closed. */
export function endOfValue(text: string, start: number): number {
  if (!'"[{'.includes(text.charAt(start))) return find(SCALAR_END, text, start + 1);
  let depth = 0;
  for (let at = start; at < text.length; at = find(BRACKET_OR_QUOTE, text, at + 1)) {
    if (text[at] === '"') at = closingQuote(text, at);
    else depth += '[{'.includes(text.charAt(at)) ? 1 : -1;
    if (depth === 0) return at + 1;
  }
  return text.length + 1;
}

/** Where the value of `key` starts, in the object that starts at `start`. */
export function startOfMember(text: string, start: number, key: string): number {
  const spans = [...spansFrom(text, start + 1)];
  const isKey = (span: Span, index: number) =>
    index % 2 === 0 && JSON.parse(text.slice(span.start, span.end)) === key;
  return spans[spans.findLastIndex(isKey) + 1]?.start ?? start;
}

function closingQuote(text: string, start: number): number {
  let at = find(QUOTE_OR_ESCAPE, text, start + 1);
  while (text[at] === '\\') at = find(QUOTE_OR_ESCAPE, text, at + 2);
  return at;
}

function find(character: RegExp, text: string, from: number): number {
  character.lastIndex = from;
  return character.test(text) ? character.lastIndex - 1 : text.length;
}
