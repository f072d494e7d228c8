import { type Dialect, type Identifier, storedName } from '../dialects.ts';
import type { Token } from '../parser/tokens.ts';
import type { Name } from './statements.ts';

/** A statement is not what its first words promised. */
export class Unreadable extends Error {}

/** A word in lower case, or a symbol. A quoted name or a string is never a keyword. */
export const keywordOf = (token: Token | undefined) =>
  !token || token.kind === 'quoted' ? '' : token.text.toLowerCase();

/** A long list of keywords and phrases, written with commas between. */
export const phrases = (text: string) => text.split(/,\s+/);

const GENERIC_TYPES = ['struct', 'array', 'map', 'range'];
const LONGEST_SHOWN = 40;

/** Reads a run of tokens from left to right. */
export class Cursor {
  private at = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly source: string,
    readonly dialect: Dialect,
  ) {}

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  /** The tokens that are left. */
  get rest(): Token[] {
    return this.tokens.slice(this.at);
  }

  /** What is left, as it was written. */
  get text(): string {
    return this.done ? '' : this.source.slice(this.tokens[this.at]?.start, this.tokens.at(-1)?.end);
  }

  over(tokens: Token[]): Cursor {
    return new Cursor(tokens, this.source, this.dialect);
  }

  peek(ahead = 0): string {
    return keywordOf(this.tokens[this.at + ahead]);
  }

  skip(): void {
    this.at++;
  }

  /** The first of these phrases, such as `if not exists`, that comes next. */
  sees(...wanted: string[]): string | undefined {
    const first = this.peek();
    return wanted.find(
      (phrase) =>
        first !== '' &&
        phrase.startsWith(first) &&
        phrase.split(' ').every((word, ahead) => this.peek(ahead) === word),
    );
  }

  /** As `sees`, and moves past it. */
  eat(...wanted: string[]): string | undefined {
    const phrase = this.sees(...wanted);
    this.at += phrase?.split(' ').length ?? 0;
    return phrase;
  }

  expect(...wanted: string[]): string {
    return this.eat(...wanted) ?? this.fail(wanted.join(' or ').toUpperCase());
  }

  expectEnd(): void {
    if (!this.done) this.fail('the end of the statement');
  }

  fail(expected: string): never {
    const found = this.done ? 'nothing' : JSON.stringify(this.text.slice(0, LONGEST_SHOWN));
    throw new Unreadable(`expected ${expected}, and found ${found}`);
  }

  /** Takes everything up to one of these phrases outside brackets and CASE, or to the end. */
  until(...wanted: string[]): Cursor {
    const start = this.at;
    const open: string[] = [];
    for (; !this.done; this.at++) {
      const [previous, word] = [this.peek(-1), this.peek()];
      const isPartOfSomething = previous === '.' || (previous === 'distinct' && word === 'from');
      if (open.length === 0 && !isPartOfSomething && this.sees(...wanted)) break;
      if (word === '(') open.push(')');
      else if (word === '[') open.push(']');
      else if (word === '{') open.push('}');
      else if (word === '<' && GENERIC_TYPES.includes(previous)) open.push('>');
      else if (word === 'case' && previous !== '.') open.push('end');
      else if (word === open.at(-1)) open.pop();
      else if (word === ')' && open.includes(')')) open.length = open.lastIndexOf(')');
    }
    return this.over(this.tokens.slice(start, this.at));
  }

  /** What stands between the parentheses that come next. */
  group(): Cursor {
    this.expect('(');
    const inside = this.until(')');
    this.expect(')');
    return inside;
  }

  /** The rest, cut at its commas. */
  list(): Cursor[] {
    const items: Cursor[] = [];
    do items.push(this.until(','));
    while (this.eat(','));
    return items.filter((item) => !item.done);
  }

  /** Whether one of these phrases stands outside brackets in what is left. */
  has(...wanted: string[]): boolean {
    const copy = this.over(this.rest);
    copy.until(...wanted);
    return !copy.done;
  }

  /** The value of the string that comes next, if one does. */
  string(): string | undefined {
    const prefix = this.peek() === 'n' ? 1 : 0;
    const value = stringValue(this.tokens[this.at + prefix], this.dialect);
    if (value !== undefined) this.at += prefix + 1;
    return value;
  }

  column(): string {
    return storedName(this.identifier(), this.dialect);
  }

  /** A dotted name. SQL Server may leave the schema out, as in `shop..orders`; that part is then empty. */
  name(): Name {
    const parts = [this.column()];
    while (this.eat('.')) parts.push(this.sees('.') ? '' : this.column());
    // A placeholder such as orders_${suffix} would otherwise be taken for the table orders_.
    const isCutShort = /[{%&]/.test(this.peek()) && this.touchesPrevious();
    if (isCutShort || parts.some((part) => part.includes('${'))) this.fail('a name without a placeholder');
    return this.dialect === 'bigquery' ? parts.flatMap((part) => part.split('.')) : parts;
  }

  private identifier(): Identifier {
    let name = '';
    while (this.dialect === 'sqlserver' && this.sees('#', '@')) name += this.eat('#', '@');
    const token = this.tokens[this.at];
    if (!token || token.kind === 'symbol' || !/^[^'$]/.test(token.text)) this.fail('a name');
    this.at++;
    if (token.kind === 'quoted') return { name: unquoted(token.text), quoted: true };
    name += token.text;
    // BigQuery allows my-project unquoted, and Oracle and SQL Server allow order#.
    while (this.sees(this.dialect === 'bigquery' ? '-' : '#') && this.touchesPrevious()) {
      do name += this.tokens[this.at++]?.text;
      while (this.tokens[this.at]?.kind === 'word' && this.touchesPrevious());
    }
    return { name, quoted: false };
  }

  private touchesPrevious(): boolean {
    return this.tokens[this.at]?.start === this.tokens[this.at - 1]?.end;
  }
}

function unquoted(text: string): string {
  const closing = text.slice(-1);
  return text.slice(1, -1).replaceAll(closing + closing, closing);
}

/** Undefined unless the token is a string. */
export function stringValue(token: Token | undefined, dialect: Dialect): string | undefined {
  if (token?.kind !== 'quoted') return undefined;
  const fence = /^(?:\$[^$]*\$|'''(?=[^'])|""")/.exec(token.text)?.[0];
  if (fence && (fence[0] === '$' || dialect === 'bigquery'))
    return token.text.slice(fence.length, -fence.length);
  const isString =
    /^e?'/i.test(token.text) || (token.text[0] === '"' && ['mysql', 'bigquery'].includes(dialect));
  return isString ? unquoted(token.text.replace(/^e/i, '')) : undefined;
}
