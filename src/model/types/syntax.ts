/** A type as it is written, before any warehouse gives its words a meaning. */
export interface TypeSyntax {
  /** In lower case and without the arguments: `timestamp with time zone` for `TIMESTAMP(3) WITH TIME ZONE`. */
  name: string;
  /** What stands in its brackets: sizes, quoted values, element types or a struct's fields. */
  args: TypeSyntax[];
  /** The source's own spelling, without a trailing `NOT NULL` or `COMMENT '…'`. */
  text: string;
  /** The field's name, if this is the type of a struct's field. */
  field?: string;
}

/** The words whose arguments are named fields. */
const WITH_FIELDS = new Set(['struct', 'record', 'row', 'tuple', 'nested', 'object', 'union']);
/** From one of these words on, the text describes the column and no longer its type. */
const CONSTRAINTS = new Set([
  'not',
  'null',
  'comment',
  'options',
  'collate',
  'charset',
  'identity',
  'default',
]);
const DEEPEST = 64;

const TOKEN = /[(),<>:[\]]|'(?:[^'\\]|\\.|'')*'?|"(?:[^"]|"")*"?|`(?:[^`]|``)*`?|[^\s(),<>:[\]'"`]+/gs;
const isWord = (token: string | undefined): token is string =>
  token !== undefined && !'(),<>:[]'.includes(token);
const opens = (token: string | undefined) => token === '(' || token === '<';
const closes = (token: string | undefined) => token === ')' || token === '>';

const LONGEST = 1_000_000;

/** Never fails: text that is no type, or is nested too deeply, becomes one long name. */
export function parseSyntax(text: string): TypeSyntax {
  const reader = text.length <= LONGEST ? new Reader(text) : undefined;
  const type = reader?.type(0);
  if (type && reader?.isDone()) return type;
  return { name: text.toLowerCase().replace(/\s+/g, ' ').trim(), args: [], text };
}

class Reader {
  private readonly tokens: RegExpExecArray[];
  private at = 0;

  constructor(private readonly source: string) {
    this.tokens = [...source.matchAll(TOKEN)];
  }

  isDone = () => this.at === this.tokens.length;

  type(depth: number): TypeSyntax | undefined {
    const start = this.at;
    if (depth > DEEPEST || !isWord(this.peek())) return undefined;
    const words: string[] = [];
    const args: TypeSyntax[] = [];
    // Words may follow the brackets, and brackets may come twice: interval day(2) to second(6).
    for (let token = this.peek(); isWord(token) || opens(token); token = this.peek()) {
      if (words.length > 0 && this.isAtConstraint()) break;
      this.at++;
      if (isWord(token)) words.push(token.startsWith("'") ? token : token.toLowerCase());
      else {
        const list = this.list(words[0] ?? '', depth + 1);
        if (!list) return undefined;
        for (const arg of list) args.push(arg);
      }
    }
    let type: TypeSyntax = { name: words.join(' '), args, text: this.textFrom(start) };
    for (let level = depth; this.skipDimension(); level++) {
      if (level > DEEPEST) return undefined;
      type = { name: 'array', args: [type], text: this.textFrom(start) };
    }
    if (this.isAtConstraint()) this.skipToNextArgument();
    return type;
  }

  private list(owner: string, depth: number): TypeSyntax[] | undefined {
    const args: TypeSyntax[] = [];
    while (!closes(this.peek())) {
      if (args.length > 0 && this.tokens[this.at++]?.[0] !== ',') return undefined;
      const field = WITH_FIELDS.has(owner) ? this.fieldName() : undefined;
      const type = this.type(depth);
      if (!type) return undefined;
      args.push(field === undefined ? type : { ...type, field });
    }
    this.at++;
    return args;
  }

  /** Reads `zip` of `zip INT64`, or `first name` of `first name:string`. A field of `row(int, int)` has none. */
  private fieldName(): string | undefined {
    const start = this.at;
    let words = 0;
    while (isWord(this.peek(words))) words++;
    const hasColon = words > 0 && this.peek(words) === ':';
    // Spark cuts a wide struct short with "... 12 more fields".
    if (!hasColon && (words < 2 || this.peek() === '...')) return undefined;
    this.at += hasColon ? words : 1;
    const name = this.textFrom(start);
    if (hasColon) this.at++;
    const quote = /^(["`]).+\1$/s.exec(name)?.[1];
    return quote ? name.slice(1, -1).replaceAll(quote + quote, quote) : name;
  }

  private skipDimension(): boolean {
    const length = this.peek(1) === ']' ? 2 : 3;
    if (this.peek() !== '[' || this.peek(length - 1) !== ']') return false;
    this.at += length;
    return true;
  }

  private isAtConstraint(): boolean {
    const word = this.peek()?.toLowerCase() ?? '';
    return CONSTRAINTS.has(word) || (word === 'character' && this.peek(1)?.toLowerCase() === 'set');
  }

  private skipToNextArgument(): void {
    for (let open = 0; !this.isDone(); this.at++) {
      const token = this.peek();
      if (open === 0 && (token === ',' || closes(token))) return;
      open += Number(opens(token)) - Number(closes(token));
    }
  }

  private peek(ahead = 0): string | undefined {
    return this.tokens[this.at + ahead]?.[0];
  }

  private textFrom(start: number): string {
    const last = this.tokens[this.at - 1] as RegExpExecArray;
    return this.source.slice(this.tokens[start]?.index, last.index + last[0].length);
  }
}
