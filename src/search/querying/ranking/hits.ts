import type { Queryable } from '../../../platform/database/connection.ts';
import { type Sql, sql } from '../../../platform/database/sql.ts';
import { ALL_FIELDS, FIELD, scopeOf } from '../../terms/terms.ts';
import { findCorrections } from '../../terms/vocabulary.ts';
import { matching } from './matches.ts';
import { fieldsByStem, MIN_PREFIX_LENGTH, type Needle, toNeedles, withCompletions } from './needles.ts';
import { findExact, type Ranking, rankMatches, rankTagged } from './rank.ts';
import { foundByTags } from './tagged.ts';
import { match, toTiers } from './tiers.ts';

export interface TextSearch extends Ranking {
  text: string;
  /** The fields to look in. */
  fields: number;
  /** Whether prefixes and typos count. */
  isFuzzy: boolean;
}

export interface Hits {
  /** Best first. */
  ids: string[];
  /** The hits by exact name or URN. They need not have a word in them. */
  exact: string[];
  needles: Needle[];
  /** The tsquery that all other hits satisfy. Absent if the text has no words. */
  query?: string;
  /** The remaining hits, which a tag's value completes, as a table like `assets`. */
  tagged?: Sql;
}

/** The first `count` hits. `db` must be a transaction that plans by key. */
export async function findHits(db: Queryable, search: TextSearch, count: number): Promise<Hits> {
  const { text, fields, isFuzzy, selection } = search;
  const typed = toNeedles(text);
  const [exact, needles] = await Promise.all([
    fields & FIELD.name ? findExact(db, search, text, count) : [],
    isFuzzy ? withCompletions(db, selection.orgId, typed) : typed,
  ]);
  if (needles.length === 0) return { ids: exact, exact, needles };

  const attempt = async (needles: Needle[]): Promise<Hits> => {
    const tiers = toTiers(scopeOf(selection.orgId, selection.isDeleted), needles, fields);
    const ranked = await rankMatches(db, search, tiers, count);
    const query = tiers.queries.at(-1) as string;
    const tagged = fields === ALL_FIELDS ? foundByTags(selection, needles, query, isFuzzy) : undefined;
    const last = tagged && ranked.length < count ? await rankTagged(db, search, tagged, count) : [];
    const ids = [...new Set([...exact, ...ranked, ...last])].slice(0, count);
    return { ids, exact, needles, query, tagged };
  };
  const hits = await attempt(needles);
  if (hits.ids.length > 0 || !isFuzzy) return hits;
  const forgiven = await Promise.all(
    needles.map((needle, at) => forgive(db, search, needle, at === needles.length - 1)),
  );
  return forgiven.some((needle, at) => needle !== needles[at]) ? attempt(forgiven) : hits;
}

/** Widens a word of a search that found nothing: it may be mistyped or, if it is the last, unfinished. */
async function forgive(db: Queryable, search: TextSearch, needle: Needle, isLast: boolean): Promise<Needle> {
  const isShort = needle.kind === 'number' || needle.text.length < MIN_PREFIX_LENGTH;
  if (needle.kind === 'gram') return needle;
  if (isShort) return isLast ? { ...needle, isOpenEnded: true } : needle;
  const [isFound, corrections] = await Promise.all([
    occurs(db, search, needle),
    findCorrections(db, search.selection.orgId, needle.text),
  ]);
  return isFound || corrections.length === 0 ? needle : { ...needle, meant: fieldsByStem(corrections) };
}

/** The vocabulary cannot tell, because it keeps words that are no longer used. */
async function occurs(db: Queryable, { selection, fields }: TextSearch, needle: Needle): Promise<boolean> {
  const query = match(scopeOf(selection.orgId, selection.isDeleted), needle, fields, 'inside');
  const everything = { ...selection, conditions: [], readsAsset: false };
  const rows = await db.query(
    sql`SELECT FROM ${matching(everything, sql`${query}::tsquery`)} LIMIT 1`.prepared(),
  );
  return rows.length > 0;
}
