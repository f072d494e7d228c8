import type { Dialect } from '../dialects.ts';

export interface Token {
  /** `quoted` is a string or a quoted name. One that is never closed runs to the end of the text. */
  kind: 'word' | 'quoted' | 'symbol';
  text: string;
  start: number;
  end: number;
}

const BACKSLASH_ESCAPES = ['snowflake', 'bigquery', 'databricks', 'spark', 'mysql', 'clickhouse', 'redshift'];
const DOUBLE_QUOTED_STRINGS = ['bigquery', 'databricks', 'spark', 'mysql', 'clickhouse'];
const DOLLAR_QUOTES = ['postgres', 'redshift', 'snowflake', 'duckdb', 'databricks'];
const FLAT_COMMENTS = ['snowflake', 'bigquery', 'mysql', 'trino', 'athena', 'oracle'];
const LINE_COMMENTS: Partial<Record<Dialect, string>> = { snowflake: '//', bigquery: '#', mysql: '#' };
const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_$]*/uy;
const DOLLAR_TAG = /\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$/uy;

/** Just enough of a lexer to tell code from strings and comments, in linear time. Comments are left out. */
export function* tokensOf(text: string, dialect: Dialect): Generator<Token> {
  const lineComment = LINE_COMMENTS[dialect] ?? '--';
  for (let start = 0, end = 0; start < text.length; start = end) {
    if (/\s/.test(text.charAt(start))) end = start + 1;
    else if (text.startsWith('--', start) || text.startsWith(lineComment, start)) {
      end = after(text, '\n', start);
    } else if (text.startsWith('/*', start)) end = endOfComment(text, start, dialect);
    else {
      const quotedEnd = endOfQuoted(text, start, dialect);
      const word = quotedEnd ? undefined : matchAt(WORD, text, start);
      end = quotedEnd ?? start + (word?.length ?? 1);
      yield {
        kind: quotedEnd ? 'quoted' : word ? 'word' : 'symbol',
        text: text.slice(start, end),
        start,
        end,
      };
    }
  }
}

function endOfQuoted(text: string, start: number, dialect: Dialect): number | undefined {
  const first = text.charAt(start);
  if (first === '[' && dialect === 'sqlserver') return afterQuote(text, ']', start + 1, false);
  if (first === '$' && DOLLAR_QUOTES.includes(dialect)) {
    const tag = matchAt(DOLLAR_TAG, text, start);
    return tag ? after(text, tag, start + tag.length) : undefined;
  }
  if ((first === 'e' || first === 'E') && text[start + 1] === "'") {
    return afterQuote(text, "'", start + 2, true);
  }
  if (first === '`') return afterQuote(text, first, start + 1, false);
  if (first !== "'" && first !== '"') return undefined;
  const triple = first.repeat(3);
  if (dialect === 'bigquery' && text.startsWith(triple, start)) return after(text, triple, start + 3);
  const escapes = (first === "'" ? BACKSLASH_ESCAPES : DOUBLE_QUOTED_STRINGS).includes(dialect);
  return afterQuote(text, first, start + 1, escapes);
}

function afterQuote(text: string, quote: string, from: number, backslashEscapes: boolean): number {
  for (let at = from; at < text.length; at++) {
    if (backslashEscapes && text[at] === '\\') at++;
    else if (text[at] === quote && text[++at] !== quote) return at;
  }
  return text.length;
}

function endOfComment(text: string, start: number, dialect: Dialect): number {
  if (FLAT_COMMENTS.includes(dialect)) return after(text, '*/', start + 2);
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

function after(text: string, closing: string, from: number): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}
