import { allOf, type Sql, sql } from '../../../platform/database/sql.ts';
import { ALL_FIELDS, scopeOf } from '../../terms/terms.ts';
import { singularOf } from '../../terms/words.ts';
import { type Selection, selects } from '../filters.ts';
import { MIN_PREFIX_LENGTH, type Needle } from './needles.ts';
import { match } from './tiers.ts';

/**
 * The selected assets that have some of the words only in the values of their tags, as a table like
 * `assets`. `found` is the tsquery of the assets that need no tag to be found.
 */
export function foundByTags(selection: Selection, needles: Needle[], found: string, isFuzzy: boolean): Sql {
  const scope = scopeOf(selection.orgId, selection.isDeleted);
  const inTags = needles.map((needle) => tagQuery(needle, isFuzzy));
  const each = needles.map(
    (needle, at) =>
      sql`(terms @@ ${match(scope, needle, ALL_FIELDS, 'inside')}::tsquery OR asset_id IN (${taggedWith(inTags[at] as string)}))`,
  );
  return sql`(
    SELECT asset.*
    FROM (SELECT DISTINCT asset_id FROM (${taggedWith(inTags.join('|'))}) AS tag ORDER BY asset_id) AS tagged,
    LATERAL (SELECT * FROM assets AS asset WHERE id = asset_id AND (${allOf(selects(selection))}) IS TRUE OFFSET 0) AS asset,
    LATERAL (SELECT terms FROM search_documents WHERE id = asset_id OFFSET 0) AS document
    WHERE NOT terms @@ ${found}::tsquery AND ${allOf(needles.length > 1 ? each : [])})`;
}

// OFFSET 0 keeps the planner to the index of words.
const taggedWith = (query: string) =>
  sql`SELECT asset_id FROM tags WHERE search_tag_words(field_values) @@ ${query}::tsquery OFFSET 0`;

function tagQuery({ text, kind }: Needle, isFuzzy: boolean): string {
  if (kind === 'gram') return `(${[...text].join('&')})`;
  const singular = singularOf(text);
  const ending = isFuzzy && kind === 'letters' && text.length >= MIN_PREFIX_LENGTH ? ':*' : '';
  const forms = [text + ending, singular, `${singular}s`, singular.replace(/y$/, 'ies')];
  // Under the C locale the index keeps the capitals of other alphabets.
  if (/\P{ASCII}/u.test(text)) {
    forms.push(text.toUpperCase() + ending, text.replace(/^./u, (first) => first.toUpperCase()) + ending);
  }
  return `(${[...new Set(forms)].join('|')})`;
}
