import type { Dialect } from '../dialects.ts';
import type { Token } from '../parser/tokens.ts';
import {
  endsInComment,
  isUnclosed,
  mayBreak,
  requireKnownBeginning,
  requireOneStatement,
} from './caution.ts';
import { Cursor, keywordOf, phrases, stringValue, Unreadable } from './cursor.ts';
import { readTableVariable } from './read/create.ts';
import { readStatement } from './read/statement.ts';
import { runnableText } from './script-tokens.ts';
import { routineAt, splitScript } from './split.ts';
import type { Action, Statement } from './statements.ts';

const CONTROL_WORDS = phrases(
  'begin, declare, if, else, elsif, elseif, end, while, for, foreach, loop, exception, when, case, <',
);
const FIRST_WORDS = phrases(
  'create, alter, drop, rename, insert, update, merge, exec, execute, call, perform, set',
);
/** Statements that may run a string, or keep one to be run. */
const RUNS_TEXT = phrases('exec, execute, prepare, set, declare, call, perform, sp_executesql, select @');
const STARTS_AS_DDL = /^\s*(?:alter|drop|create|rename|exec)\s/i;
/** A block may hold a string that holds a block. A routine may call itself. */
const DEEPEST = 4;

/** The statements of a script, in order. It never throws: what cannot be read is a statement that says why. */
export function readScript(script: string, dialect: Dialect): Statement[] {
  return [...new ScriptReader(dialect).read(script, 0)];
}

class ScriptReader {
  /** The bodies of the routines that the script has defined and not yet called, by name. */
  private readonly routines = new Map<string, string>();
  private isAfterCondition = false;
  private openBlocks = 0;

  constructor(private readonly dialect: Dialect) {}

  *read(script: string, depth: number): Generator<Statement> {
    const text = runnableText(script, this.dialect);
    let [line, counted] = [1, 0];
    for (const tokens of splitScript(text, this.dialect)) {
      const start = (tokens[0] as Token).start;
      for (; counted < start; counted++) if (text[counted] === '\n') line++;
      for (const action of this.actionsOf(new Cursor(tokens, text, this.dialect), depth))
        yield { ...action, line };
    }
    if (endsInComment(text, counted, this.dialect)) {
      yield {
        kind: 'unreadable',
        reason: 'a comment is never closed',
        mayBreak: mayBreak(text.slice(counted)),
        line,
      };
    }
  }

  private actionsOf(sql: Cursor, depth: number): Action[] {
    const [tokens, text] = [sql.rest, sql.text];
    try {
      if (isUnclosed(tokens.at(-1) as Token)) throw new Unreadable('a quote is never closed');
      if (sql.sees('declare @') && sql.has('table (')) return [readTableVariable(sql)];
      if (routineAt(tokens) >= 0) return this.define(sql.over(tokens.slice(routineAt(tokens) + 1)));
      // Whether a condition holds is not known, so what it guards is taken to run.
      const isGuarded = this.isGuarded(sql) || depth > 0;
      if (!isGuarded) requireKnownBeginning(sql);
      if (sql.sees(...CONTROL_WORDS)) sql.until(...FIRST_WORDS);
      const inner = this.innerScripts(sql.over(sql.done ? tokens : sql.rest), depth);
      if (inner.length > 0) return inner.flatMap((script) => [...this.read(script, depth + 1)]);
      if (depth > 0 && sql.sees('select', 'with') && this.dialect !== 'sqlserver') return [{ kind: 'other' }];
      requireOneStatement(sql.over(sql.rest));
      const replaces = sql.sees('create or replace');
      return readStatement(sql).map((action) => (isGuarded && !replaces ? guarded(action) : action));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return [{ kind: 'unreadable', reason: error.message, mayBreak: mayBreak(text) }];
    }
  }

  /** The splitter cuts a block at each statement, so the block's IF and BEGIN come as statements of their own. */
  private isGuarded(sql: Cursor): boolean {
    const wasGuarded = this.isAfterCondition || this.openBlocks > 0;
    const word = sql.sees(...CONTROL_WORDS);
    const isCondition = word === 'if' || word === 'else' || word === 'while';
    const opens =
      word === 'begin'
        ? wasGuarded && !sql.sees('begin tran', 'begin transaction')
        : isCondition && sql.has('then');
    if (opens) this.openBlocks++;
    else if (word === 'end') this.openBlocks = Math.max(0, this.openBlocks - 1);
    this.isAfterCondition = isCondition && !opens && this.dialect === 'sqlserver';
    return wasGuarded || word !== undefined;
  }

  private define(sql: Cursor): Action[] {
    sql.eat('if not exists', 'body');
    const name = sql.name().at(-1) as string;
    const quoted = sql.rest.find(({ text }) => text.length > 1 && text.startsWith('$'));
    sql.until(this.dialect === 'sqlserver' ? 'as' : 'begin');
    sql.eat('as');
    const isOpen = sql.sees('begin') && !sql.rest.slice(-3).some((token) => keywordOf(token) === 'end');
    if (isOpen && !quoted && this.dialect !== 'sqlserver')
      throw new Unreadable(`the body of ${name} never ends`);
    this.routines.set(name.toLowerCase(), stringValue(quoted, this.dialect) ?? sql.text);
    return [{ kind: 'other' }];
  }

  /** The code that a statement runs: a DO block, a string, or a routine of this script. */
  private innerScripts(sql: Cursor, depth: number): string[] {
    const tokens = sql.rest;
    const isAssignment = tokens
      .slice(1, 8)
      .some((token, at) => token.text === ':' && tokens[at + 2]?.text === '=');
    const runsText = sql.sees(...RUNS_TEXT) || isAssignment || (depth > 0 && sql.sees('select'));
    const strings = tokens.flatMap((token) => stringValue(token, this.dialect) ?? []);
    const isBlock = sql.sees('do') || (sql.sees('execute immediate') && tokens.length === 3);
    const code = strings.filter((text) => isBlock || (runsText && STARTS_AS_DDL.test(text)));
    const isComposed = tokens.some((token) =>
      ['+', '|', 'concat', 'format', 'replace'].includes(keywordOf(token)),
    );
    if (code.length > 0 && (isComposed || depth >= DEEPEST)) throw new Unreadable('it builds SQL as it runs');

    const called = sql.sees('call', 'exec', 'execute', 'select', 'perform') ? tokens.slice(1, 6) : [];
    for (const { text } of depth < DEEPEST ? called : []) {
      const name = text.replace(/["`[\]]/g, '').toLowerCase();
      const body = this.routines.get(name);
      // Reading a body once is enough, and keeps the work linear.
      if (body !== undefined && this.routines.delete(name)) return [body];
    }
    return code;
  }
}

/** A condition around such a statement most often asks whether the table is there. */
function guarded(action: Action): Action {
  if (action.kind === 'create') return { ...action, ifNotExists: !action.isView };
  return action.kind === 'drop' || action.kind === 'alter' ? { ...action, ifExists: true } : action;
}
