import type { Dialect } from '../dialects.ts';
import type { Token } from '../parser/tokens.ts';
import { keywordOf } from './cursor.ts';
import { HARD_END, scriptTokens } from './script-tokens.ts';

const ROUTINES = ['function', 'procedure', 'proc', 'trigger', 'event', 'package', 'task'];
const NOT_ROUTINES = ['table', 'view', 'index', 'schema', 'database', 'type', 'sequence', 'role', 'as', '('];
/** `END IF` and its like close what `BEGIN` and `CASE` did not open. */
const OWN_ENDS = ['if', 'loop', 'while', 'repeat', 'for'];
/** Room for `CREATE OR REPLACE DEFINER = a @ b PROCEDURE`. */
const LONGEST_HEAD = 12;

/** Where `FUNCTION` or its like stands, if these tokens define a routine. Its body does not run until it is called. */
export function routineAt(tokens: Token[]): number {
  if (!['create', 'alter'].includes(keywordOf(tokens[0]))) return -1;
  const head = tokens.slice(0, LONGEST_HEAD).map(keywordOf);
  const at = head.findIndex((word) => ROUTINES.includes(word) || NOT_ROUTINES.includes(word));
  return ROUTINES.includes(head[at] ?? '') ? at : -1;
}

/** The tokens of each statement. A routine's definition is one statement, whatever it holds. */
export function* splitScript(text: string, dialect: Dialect): Generator<Token[]> {
  let tokens: Token[] = [];
  let blocks = new Blocks();
  const split = (piece: Token[]) => (dialect === 'sqlserver' ? splitUnended(piece) : [piece]);
  for (const token of scriptTokens(text, dialect)) {
    blocks.see(token);
    if (token.text !== HARD_END && (token.text !== ';' || isInRoutine(tokens, blocks, dialect)))
      tokens.push(token);
    else {
      if (tokens.length > 0) yield* split(tokens);
      [tokens, blocks] = [[], new Blocks()];
    }
  }
  if (tokens.length > 0) yield* split(tokens);
}

function isInRoutine(tokens: Token[], blocks: Blocks, dialect: Dialect): boolean {
  const at = routineAt(tokens);
  if (at < 0) return false;
  if (dialect === 'sqlserver' || blocks.depth > 0) return true;
  // Oracle declares a routine's variables, each with its semicolon, before BEGIN.
  const isDefinition = keywordOf(tokens[0]) === 'create';
  return dialect === 'oracle' && isDefinition && (!blocks.hasBegun || keywordOf(tokens[at]) === 'package');
}

/** Counts the BEGINs and CASEs that are open. */
class Blocks {
  depth = 0;
  hasBegun = false;
  private previous = '';

  see(token: Token): void {
    const word = keywordOf(token);
    const isAfterEnd = this.previous === 'end';
    if (this.previous === '.') this.previous = '';
    else {
      if (word === 'end') this.depth--;
      else if (isAfterEnd ? OWN_ENDS.includes(word) : word === 'begin' || word === 'case') this.depth++;
      if (this.previous === 'begin' && word === 'transaction') this.depth--;
      this.hasBegun ||= word === 'begin';
      this.previous = word;
    }
  }
}

const ALWAYS_FIRST = new Set(
  'create use print declare begin commit rollback truncate grant deny revoke exec execute while return throw raiserror'.split(
    ' ',
  ),
);
const WRITES = ['insert', 'update', 'delete', 'merge'];
const PARTS_OF_TABLES = ['column', 'constraint', 'period'];
const TABLE_ACTIONS = [
  'add',
  'drop',
  'column',
  'constraint',
  'set',
  'switch',
  'rebuild',
  'enable',
  'disable',
];
/** After these, a keyword goes on with the statement: `CREATE OR ALTER`, `ON DELETE`, `THEN UPDATE`. */
const CONTINUING = new Set(
  'or on then for , . @ # grant deny revoke union all except intersect as bulk'.split(' '),
);

/** SQL Server needs no semicolons: a statement ends where the next begins. */
export function* splitUnended(tokens: Token[]): Generator<Token[]> {
  const words = tokens.map(keywordOf);
  let [start, depth] = [0, 0];
  let seen = new Set<string>();
  for (const [at, word] of words.entries()) {
    if (at === start && routineAt(tokens.slice(at, at + LONGEST_HEAD)) >= 0) break;
    if (depth === 0 && at > start && beginsStatement(words, at, seen)) {
      yield tokens.slice(start, at);
      [start, seen] = [at, new Set()];
      if (routineAt(tokens.slice(at, at + LONGEST_HEAD)) >= 0) break;
    }
    if (word === '(' || word === 'case') depth++;
    else if (word === ')' || word === 'end') depth = Math.max(0, depth - 1);
    else if (depth === 0) seen.add(at === start ? `first ${word}` : word).add(word);
  }
  yield tokens.slice(start);
}

/** `seen` has the words of the statement so far that are outside brackets. */
function beginsStatement(words: string[], at: number, seen: Set<string>): boolean {
  const [previous = '', word = '', next = '', afterNext] = words.slice(at - 1, at + 3);
  const endsWithOn = previous === 'on' && seen.has('first set');
  const endsWithAll = previous === 'all' && word !== 'select';
  if (CONTINUING.has(previous) && !endsWithOn && !endsWithAll) return false;
  const hasCtes = seen.has('first with') || (seen.has('view') && seen.has('with'));
  const awaitsBody = hasCtes && ![...WRITES, 'select'].some((one) => seen.has(one));
  if (WRITES.includes(word)) return !awaitsBody && next !== 'join';
  if (word === 'select')
    return !awaitsBody && !(seen.has('insert') && !seen.has('select') && !seen.has('values'));
  if (word === 'set')
    return (
      !['update', 'delete'].includes(previous) && next !== '(' && (seen.has('set') || !seen.has('update'))
    );
  const awaitsAction =
    seen.has('first alter') && seen.has('table') && !TABLE_ACTIONS.some((one) => seen.has(one));
  if (word === 'alter' || word === 'drop') return !PARTS_OF_TABLES.includes(next) && !awaitsAction;
  if (word === 'if') return next !== 'exists' || afterNext === '(';
  return ALWAYS_FIRST.has(word) || word === 'end' || word === 'else';
}
