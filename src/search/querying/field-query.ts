import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../../platform/database/sql.ts';
import { findCompletions, findCorrections, MAX_COMPLETIONS } from '../terms/vocabulary.ts';
import { lettersFoldingTo, stemOf } from '../terms/words.ts';
import { valuesOf } from './fields.ts';
import type { Selection } from './filters.ts';
import { type Needle, toNeedles } from './ranking/needles.ts';

/** Adds `query[field]=words` to a selection: the field must hold each of the words. */
export async function withFieldQueries(
  db: Queryable,
  selection: Selection,
  queries: Record<string, string[]>,
  isFuzzy: boolean,
): Promise<Selection> {
  const conditions: Sql[] = [];
  for (const [field, texts] of Object.entries(queries)) {
    const text = texts.join(' ').trim();
    if (field === 'is_deleted' || !text) continue;
    const values = valuesOf(field, 'query');
    const patterns = await Promise.all(
      toNeedles(text).map((needle) => patternOf(db, selection.orgId, needle, isFuzzy)),
    );
    const holds = patterns.map((pattern) => sql`normalize(value, NFKD) COLLATE "C" ~ ${pattern}`);
    const condition = holds.length > 0 ? allOf(holds) : sql`strpos(value, ${text}) > 0`;
    conditions.push(sql`EXISTS (SELECT FROM ${values} AS field WHERE ${condition})`);
  }
  if (conditions.length === 0) return selection;
  return { ...selection, conditions: [...selection.conditions, ...conditions], readsAsset: true };
}

/** A regular expression for the word, its other forms and, if the catalog has none, its corrections. */
async function patternOf(db: Queryable, orgId: string, needle: Needle, isFuzzy: boolean): Promise<string> {
  const { text, stem, kind } = needle;
  if (kind === 'number') return `(?<![0-9])${text}(?![0-9])`;
  // A stem may end in a letter that some of its words lack: `categori`, `category`.
  const similar = kind === 'letters' ? await findCompletions(db, orgId, stem.replace(/[ei]$/, '')) : [];
  let entries = similar.filter(({ word }) => stemOf(word) === stem);
  if (entries.length === 0 && isFuzzy && kind === 'letters') entries = await findCorrections(db, orgId, text);
  const words = new Set([text, ...entries.slice(0, MAX_COMPLETIONS).map(({ word }) => word)]);
  return [...words].map(anyCaseOrAccent).join('|');
}

/** Spelled out, because under the C locale PostgreSQL knows the case of ASCII letters only. */
function anyCaseOrAccent(word: string): string {
  const letter = (plain: string) => `[${lettersFoldingTo(plain)}][\u0300-\u036f]*`;
  return word.normalize('NFKD').replace(/ss|ae|oe|./gu, (part) => {
    const [first = '', second] = part;
    return second ? `(?:${letter(first)}${letter(second)}|${letter(part)})` : letter(first);
  });
}
