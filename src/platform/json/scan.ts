export interface NumberLiteral {
  start: number;
  end: number;
}

export interface Scan {
  depth: number;
  /** How many objects and arrays there are. */
  containers: number;
  /** Numbers that are long, or have an exponent, and so may lie beyond 2^53. */
  wideNumbers: NumberLiteral[];
}

const code = (character: string) => character.charCodeAt(0);
const [QUOTE, BACKSLASH, MINUS, ZERO, NINE] = [code('"'), code('\\'), code('-'), code('0'), code('9')];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [code('{'), code('}'), code('['), code(']')];
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?([eE][+-]?\d+)?/y;
const SAFE_DIGITS = 15;

/** One pass over JSON text for what `JSON.parse` cannot tell. It builds nothing and judges no syntax. */
export function scanJson(text: string): Scan {
  const scan: Scan = { depth: 0, containers: 0, wideNumbers: [] };
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const next = text.charCodeAt(at);
    if (next === QUOTE) at = endOfString(text, at);
    else if (next === OPEN_OBJECT || next === OPEN_ARRAY) {
      scan.containers++;
      scan.depth = Math.max(scan.depth, ++depth);
    } else if (next === CLOSE_OBJECT || next === CLOSE_ARRAY) depth--;
    else if (next === MINUS || (next >= ZERO && next <= NINE)) {
      NUMBER.lastIndex = at;
      const number = NUMBER.exec(text);
      if (!number) continue;
      if (number[1] || number[0].length > SAFE_DIGITS) {
        scan.wideNumbers.push({ start: at, end: NUMBER.lastIndex });
      }
      at = NUMBER.lastIndex - 1;
    }
  }
  return scan;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
