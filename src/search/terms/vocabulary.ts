import { LRUCache } from 'lru-cache';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { mapInTurns } from '../../platform/turns.ts';
import { formsOf, isOneTypoApart, variantsOf } from './spelling.ts';
import { scopeOf } from './terms.ts';

export interface Entry {
  word: string;
  /** The fields that its stem has been stored under. */
  fields: number;
}

/** Words by the fields that they are known to be stored for. */
export type KnownWords = Map<string, number>;

export const MAX_COMPLETIONS = 16;
const MAX_CONTAINERS = 200;
const MAX_NEIGHBOURS = 500;
const MAX_KNOWN_WORDS = 200_000;

const known = new WeakMap<Database, LRUCache<string, KnownWords>>();

/** Spares the database a look-up of every word of every asset. It forgets, in case a backup is restored. */
export function knownWords(db: Database, orgId: string): KnownWords {
  const byOrganization = known.get(db) ?? new LRUCache({ max: 16, ttl: 60_000 });
  known.set(db, byOrganization);
  let words = byOrganization.get(orgId);
  if (!words || words.size > MAX_KNOWN_WORDS) {
    words = new Map();
    byOrganization.set(orgId, words);
  }
  return words;
}

export async function addWords(tx: Transaction, orgId: string, lists: Entry[][], known: KnownWords) {
  const fresh = new Map<string, number>();
  for (const list of lists) {
    for (const { word, fields } of list) {
      if (fields & ~(known.get(word) ?? 0)) fresh.set(word, fields | (fresh.get(word) ?? 0));
    }
  }
  if (fresh.size === 0) return;

  const scope = scopeOf(orgId);
  const rows = await mapInTurns([...fresh], ([word, fields]) => ({
    word,
    fields,
    variants: variantTerms(scope, word).join(' ') || null,
  }));
  // A subquery in place of NOT EXISTS, which could be planned as a join that reads the whole table.
  tx.send(
    sql`
      INSERT INTO search_words (org_id, word, fields, variants)
      SELECT ${orgId}, word, fields, variants::tsvector
      FROM ${rowsOf(rows, { word: 'text', fields: 'integer', variants: 'text' })} AS fresh
      WHERE fields & ~(
        SELECT coalesce(bit_or(stored.fields), 0) FROM search_words AS stored
        WHERE stored.org_id = ${orgId} AND stored.word = fresh.word) <> 0`.prepared(),
  );
  tx.afterCommit(() => {
    for (const [word, fields] of fresh) known.set(word, fields | (known.get(word) ?? 0));
  });
}

/** The first words that begin with `prefix`. One more than MAX_COMPLETIONS shows that there are others. */
export function findCompletions(db: Queryable, orgId: string, prefix: string): Promise<Entry[]> {
  return db.query<Entry>(
    sql`
      SELECT word, fields FROM search_words
      WHERE org_id = ${orgId} AND word >= ${prefix} AND word < ${`${prefix}\u{10ffff}`}
      ORDER BY word
      LIMIT ${MAX_COMPLETIONS + 1}`.prepared(),
  );
}

/** The shortest words that have `part` in them, past their first letter. */
export function findContainers(db: Queryable, orgId: string, part: string): Promise<Entry[]> {
  return db.query<Entry>(
    sql`
      SELECT word, fields
      FROM (SELECT org_id, word, fields FROM search_words
            WHERE length(word) > 4 AND search_grams(word, 2) @> search_grams(${part}::text COLLATE "C", 1)
            OFFSET 0) AS container
      WHERE org_id = ${orgId} AND strpos(substr(word, 2), ${part}) > 0
      ORDER BY length(word), word
      LIMIT ${MAX_CONTAINERS}`.prepared(),
  );
}

/** The words that `typed` may be a typo of. */
export async function findCorrections(db: Queryable, orgId: string, typed: string): Promise<Entry[]> {
  const forms = formsOf(typed);
  if (forms.length === 0) return [];
  const variants = new Set(forms.flatMap((form) => variantTerms(scopeOf(orgId), form)));
  // The organization is checked outside, where it cannot draw the planner to the other index.
  const neighbours = await db.query<Entry>(
    sql`
      SELECT word, fields
      FROM (SELECT org_id, word, fields FROM search_words
            WHERE variants @@ ${[...variants].join('|')}::tsquery
              AND abs(length(word) - length(${typed})) <= 2
            LIMIT ${MAX_NEIGHBOURS}) AS neighbour
      WHERE org_id = ${orgId}
      ORDER BY word`.prepared(),
  );
  return neighbours.filter(({ word }) => forms.some((form) => isOneTypoApart(form, word)));
}

const variantTerms = (scope: string, word: string) => variantsOf(word).map((variant) => scope + variant);
