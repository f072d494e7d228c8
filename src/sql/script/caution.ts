// A check must not pass a breaking statement that it could not read. These find the ways in which one can hide.
import type { Dialect } from '../dialects.ts';
import type { Token } from '../parser/tokens.ts';
import { type Cursor, phrases } from './cursor.ts';
import { splitScript } from './split.ts';

const BREAKING =
  /(?:alter\s+(?:table|view)|drop\s+(?:table|view|materialized|column|schema|database)|rename\s+(?:table|column)|sp_rename|or\s+replace\s+(?:table|view))\b/i;
/** An ALTER TABLE that only adds, or is about constraints, breaks no reader. */
const HARMLESS_ALTER =
  /\b(?:add|(?:drop|rename|validate)\s+(?:constraint|index|key|foreign|primary)|owner\s+to|enable|disable|(?:set|drop)\s+default)\b/i;
const DANGEROUS_ALTER =
  /\b(?:drop(?!\s+(?:constraint|index|key|foreign|primary|default))|rename(?!\s+(?:constraint|index|key))|type|modify|change|null)\b/i;
/** These name other statements, as in GRANT CREATE TABLE, and run none. */
const QUOTING = phrases('grant, revoke, deny, explain, audit, noaudit, alter publication, alter extension');
const ALTERS = phrases('table, foreign, view, materialized, iceberg, dynamic, external').map(
  (kind) => `alter ${kind}`,
);
const BEGINNINGS = phrases(
  'alter table, drop table, drop view, create table, create view, create or replace, rename table',
);

/** How a statement may begin, in any dialect. */
const FIRST_WORDS =
  phrases(`(, abort, alter, analyze, analyse, assert, attach, audit, backup, break, cache, call, cancel, check,
  checkpoint, close, cluster, comment, commit, continue, copy, create, dbcc, deallocate, delete, deny, desc, describe, detach,
  disable, discard, do, drop, enable, exchange, exec, execute, exit, explain, export, fetch, flashback, flush, from, get, goto,
  grant, import, insert, install, kill, list, listen, load, lock, merge, msck, noaudit, notify, open, optimize, pragma, prepare,
  print, purge, put, quit, raise, raiserror, reassign, reconfigure, refresh, reindex, release, remove, rename, repair, replace,
  reset, restore, return, revert, revoke, rollback, save, savepoint, security, select, set, setuser, show, source, sp_rename,
  start, system, table, throw, truncate, uncache, undrop, unload, unlock, unset, update, use, vacuum, values, waitfor, with`);

/** Passing over text that is no SQL at all would look like a clean result. */
export function requireKnownBeginning(sql: Cursor): void {
  if (!sql.sees(...FIRST_WORDS)) sql.fail('a statement');
}

/** A missing semicolon or a slip in the first word would otherwise hide a DROP in a statement that is passed over. */
export function requireOneStatement(sql: Cursor): void {
  if (sql.sees(...QUOTING)) return;
  const misplaced = sql.sees(...ALTERS) ? BEGINNINGS : [...BEGINNINGS, 'drop column', 'rename column'];
  sql.skip();
  sql.until(...misplaced);
  if (!sql.done && sql.peek(-1) !== 'show') sql.fail('a semicolon, or a statement that is known');
}

/** Whether a statement that could not be read looks as if it drops, renames or retypes something. */
export function mayBreak(text: string): boolean {
  if (/^\s*(?:drop|rename|exchange)\b|^\s*alter\s+(?:schema|database)\b/i.test(text)) return true;
  const onlyAlters = !BREAKING.test(text.replace(/\balter\s+table\b/gi, ''));
  const isHarmless =
    onlyAlters && HARMLESS_ALTER.test(text) && !DANGEROUS_ALTER.test(text.replace(/\bnot null\b/gi, ''));
  return BREAKING.test(text) && !isHarmless;
}

export function isUnclosed({ kind, text }: Token): boolean {
  if (kind !== 'quoted') return false;
  const opening = /^(?:\$[^$]*\$|e?.)/i.exec(text)?.[0] ?? '';
  const closing = opening === '[' ? ']' : opening.replace(/^e/i, '');
  return text.length < opening.length + closing.length || !text.endsWith(closing);
}

/** If a word added at the end is not seen, a comment has swallowed it. */
export function endsInComment(text: string, from: number, dialect: Dialect): boolean {
  const tail = `${text.slice(from)}\nend`;
  if (!tail.includes('/*') || /\bstdin\b/i.test(tail)) return false;
  return [...splitScript(tail, dialect)].at(-1)?.at(-1)?.end !== tail.length;
}
