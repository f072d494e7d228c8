import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { valuesOf } from './fields.ts';
import type { Selection } from './filters.ts';
import { type Needle, toNeedles } from './needles.ts';
import { findCompletions, findCorrections } from './vocabulary.ts';
import { spellingsOfLetter, stemOf } from './words.ts';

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

async function patternOf(db: Queryable, orgId: string, needle: Needle, isFuzzy: boolean): Promise<string> {
  if (needle.kind === 'number') return `(?<![0-9])${needle.text}(?![0-9])`;
  const words = [needle.text];
  if (needle.kind === 'letters') {
    const [sameStart, corrections] = await Promise.all([
      findCompletions(db, orgId, needle.stem),
      isFuzzy ? findCorrections(db, orgId, needle.text) : [],
    ]);
    const forms = sameStart.filter(({ word }) => stemOf(word) === needle.stem);
    words.push(...[...forms, ...corrections].map(({ word }) => word));
  }
  return [...new Set(words)].slice(0, MAX_ALTERNATIVES).map(anyCaseOrAccent).join('|');
}

const MAX_ALTERNATIVES = 16;

/** Spelled out, because under the C locale PostgreSQL knows the case of ASCII letters only. */
function anyCaseOrAccent(word: string): string {
  const letters = [...word.normalize('NFKD')];
  return letters.map((letter) => `[${spellingsOfLetter(letter)}][\u0300-\u036f]*`).join('');
}
