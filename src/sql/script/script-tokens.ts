import type { Dialect } from '../dialects.ts';
import { type Token, tokensOf } from '../parser/tokens.ts';

/** Stands for whatever ends a statement beyond doubt: `GO`, Oracle's `/`, or MySQL's chosen `DELIMITER`. */
export const HARD_END = '\0';

const LINE_COMMANDS = /go(?:[ \t]+\d+)?[ \t]*;?[ \t]*(?:--.*)?$|\/[ \t]*$|delimiter[ \t]+(\S+).*|\\.*/imy;
/** Lines that SQL*Plus and sqlcmd act on themselves. They end without a semicolon. */
const CLIENT_COMMANDS: Partial<Record<Dialect, RegExp>> = {
  oracle:
    /(?:prompt|rem(?:ark)?|spool|whenever|show|set[ \t]+(?:define|echo|feedback|serveroutput|verify|linesize|pagesize))\b.*|@.*/iy,
  sqlserver: /:(?:setvar|r|on|connect)\b.*/iy,
};
/** goose, dbmate, sql-migrate, Play and MyBatis keep a migration and its undoing in one file. */
const UP_OR_DOWN =
  /^[ \t]*(?:--|# ---)[ \t]*(?:\+goose[ \t]+|\+migrate[ \t]+|migrate:|!|\/\/[ \t]*@)(up|down|undo)s?\b/gim;

/** The text that a database would run. Every character keeps its place, so that lines can be counted. */
export function runnableText(text: string, dialect: Dialect): string {
  const blank = (part: string) => part.replace(/[^\n]/g, ' ');
  const marks = [...text.matchAll(UP_OR_DOWN)];
  const sections = marks.map(({ index, 1: way }, at) => {
    const section = text.slice(index, marks[at + 1]?.index);
    return way?.toLowerCase() === 'up' ? section.replace(/.*/, blank) : blank(section);
  });
  const forward = text.slice(0, marks[0]?.index) + sections.join('');
  if (dialect !== 'mysql') return forward;
  // MySQL runs what stands in /*!50001 … */, and mysqldump writes every view that way.
  return forward.replace(
    /(\/\*M?!\d*)(.*?)(\*\/|$)/gs,
    (_, open, body, close) => blank(open) + body + blank(close),
  );
}

/** The tokens of a script, without what is meant for the client that runs it, and without COPY's data. */
export function* scriptTokens(text: string, dialect: Dialect): Generator<Token> {
  let delimiter = ';';
  let last: Token | undefined;
  let isCopying = false;
  // After text that is not SQL, whose quotes need not pair up, the lexer starts anew.
  for (let offset: number | undefined = 0; offset !== undefined; ) {
    const base: number = offset;
    offset = undefined;
    for (const { kind, text: spelled, start: from, end: to } of tokensOf(text.slice(base), dialect)) {
      const token = { kind, text: spelled, start: base + from, end: base + to };
      const isBetween = !last || last.text === ';' || last.text === HARD_END;
      const command = isFirstOnLine(text, token.start)
        ? lineCommand(text, token.start, dialect, isBetween)
        : null;
      const cut = delimiter === ';' || kind === 'quoted' ? -1 : delimiterIn(text, token, delimiter);
      if (command || cut >= 0) {
        if (cut > token.start) yield { ...token, text: text.slice(token.start, cut), end: cut };
        offset = command ? token.start + command[0].length : cut + delimiter.length;
        delimiter = command?.[1] ?? delimiter;
        last = { kind: 'symbol', text: HARD_END, start: offset, end: offset };
        yield last;
        yield* command ? connection(command[0], token.start) : [];
        break;
      }
      yield token;
      isCopying ||= /^stdin$/i.test(spelled) && /^from$/i.test(last?.text ?? '');
      last = token;
      if (isCopying && spelled === ';') {
        const end = text.indexOf('\n\\.', token.end);
        [isCopying, offset] = [false, end < 0 ? text.length : end + 3];
        break;
      }
    }
  }
}

function isFirstOnLine(text: string, start: number): boolean {
  let at = start - 1;
  while (text[at] === ' ' || text[at] === '\t') at--;
  return at < 0 || text[at] === '\n';
}

function lineCommand(text: string, start: number, dialect: Dialect, isBetweenStatements: boolean) {
  const match = (pattern?: RegExp) => {
    if (pattern) pattern.lastIndex = start;
    return pattern?.exec(text);
  };
  const found = match(LINE_COMMANDS);
  const first = found?.[0][0]?.toLowerCase();
  const applies =
    first === '\\' ||
    (first === 'd' && isBetweenStatements) ||
    (first === 'g' && (dialect === 'sqlserver' || isBetweenStatements)) ||
    (first === '/' && (dialect === 'oracle' || isBetweenStatements));
  return applies ? found : isBetweenStatements ? match(CLIENT_COMMANDS[dialect]) : null;
}

/** A word may run into the delimiter, as in `END$$`. */
function delimiterIn(text: string, token: Token, delimiter: string): number {
  if (text.startsWith(delimiter, token.start)) return token.start;
  const at = token.text.indexOf(delimiter);
  return at > 0 && delimiter.startsWith('$') ? token.start + at : -1;
}

/** psql's `\connect shop` does what `USE DATABASE shop` does elsewhere. */
function* connection(line: string, start: number): Generator<Token> {
  const database = /^\\c(?:onnect)?\s+("[^"]+"|\w+)/.exec(line)?.[1];
  if (!database) return;
  const at = { start, end: start };
  for (const text of ['use', 'database']) yield { kind: 'word', text, ...at };
  yield { kind: 'quoted', text: database.startsWith('"') ? database : `"${database}"`, ...at };
  yield { kind: 'symbol', text: HARD_END, ...at };
}
