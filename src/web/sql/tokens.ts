// Highlighting libraries either make HTML, or do not know the Jinja that dbt models are full of.

export interface Token {
  kind: 'comment' | 'template' | 'string' | 'number' | 'keyword' | 'function' | 'name' | 'plain';
  text: string;
}

const KEYWORDS = new Set(
  `all alter and anti any as asc between by case cast create cross current delete desc distinct drop else end
  except exists false fetch filter following for from full group having if ilike in inner insert intersect interval
  into is join lateral left like limit matched materialized merge natural not null nulls offset on or order outer
  over partition pivot preceding qualify range recursive replace right rows select semi set table then top true
  unbounded union unnest unpivot update using values view when where window with within`.split(/\s+/),
);

/** Whatever is opened and never closed runs to the end, so no pattern fails late and the cost is linear. */
const PATTERNS: [Token['kind'], RegExp][] = [
  ['comment', /--.*|\/\*[\s\S]*?(?:\*\/|$)|\{#[\s\S]*?(?:#\}|$)/],
  ['template', /\{\{[\s\S]*?(?:\}\}|$)|\{%[\s\S]*?(?:%\}|$)/],
  // Warehouses disagree on backslashes. In `'\'` one ends the string, and in `'it\'s'` it does not.
  ['string', /'(?:\\'(?=\w)|[^'])*'?/],
  ['name', /"[^"\n]*"?|`[^`\n]*`?/],
  ['number', /\d+(?:\.\d+)?(?![\p{L}\d_])/u],
  ['name', /[\p{L}\p{M}\p{N}_$]+/u],
  ['plain', /\s+|[\s\S]/],
];
const TOKEN = new RegExp(PATTERNS.map(([, { source }]) => `(${source})`).join('|'), 'gu');

/** A longer text, which no person wrote, is shown without colours. */
const MAX_HIGHLIGHTED = 500_000;

export const linesOf = (text: string) => text.replace(/\r?\n$/, '').split(/\r?\n/);

/** The tokens of each line. A comment or a string that spans lines has a token in each. */
export function highlight(sql: string): Token[][] {
  if (sql.length > MAX_HIGHLIGHTED) return linesOf(sql).map((text) => [{ kind: 'plain', text }]);
  const source = linesOf(sql).join('\n');
  const lines: Token[][] = [[]];
  for (const match of source.matchAll(TOKEN)) {
    const kind = kindOf(match, source);
    for (const [index, text] of match[0].split('\n').entries()) {
      if (index > 0) lines.push([]);
      if (text) lines.at(-1)?.push({ kind, text });
    }
  }
  return lines;
}

function kindOf(match: RegExpExecArray, source: string): Token['kind'] {
  const [kind = 'plain'] = PATTERNS.find((_, index) => match[index + 1] !== undefined) ?? [];
  if (kind !== 'name') return kind;
  if (KEYWORDS.has(match[0].toLowerCase()) && source[match.index - 1] !== '.') return 'keyword';
  return source[match.index + match[0].length] === '(' ? 'function' : 'name';
}

/** Tells the tokens that name one of these columns. A macro takes a column's name inside its braces. */
export function namesOneOf(columns: string[]): (token: Token) => boolean {
  const sought = new Set(
    columns.flatMap((name) => [name, ...name.split('.')]).map((name) => name.toLowerCase()),
  );
  return ({ kind, text }) => {
    const lower = text.toLowerCase();
    if (kind === 'template') return lower.split(/[^\p{L}\p{N}_]+/u).some((word) => sought.has(word));
    return (kind === 'name' || kind === 'keyword') && sought.has(lower.replaceAll(/["`]/g, ''));
  };
}
