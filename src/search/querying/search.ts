import type { Asset } from '../../model/schemas/asset.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Database } from '../../platform/database/database.ts';
import { sql } from '../../platform/database/sql.ts';
import { offsetOf } from '../../platform/http/pages.ts';
import type { SearchQuery, SearchReply } from '../schema.ts';
import { ALL_FIELDS, COLUMN_FIELDS } from '../terms/terms.ts';
import { countFacets } from './facets.ts';
import { withFieldQueries } from './field-query.ts';
import { type Selection, toSelection } from './filters.ts';
import { highlight } from './highlight.ts';
import { toPage } from './page.ts';
import { type Boost, toBoost } from './ranking/boost.ts';
import { browse } from './ranking/browse.ts';
import { findHits, type TextSearch } from './ranking/hits.ts';

export function searchAssets(db: Database, orgId: string, given: SearchQuery): Promise<SearchReply> {
  const query = { ...given, offset: offsetOf(given) };
  const filtered = toSelection(orgId, query.filter, query.query);
  const boost = toBoost(query.rankby);
  return db.snapshot(
    async (tx) => {
      const selection = await withFieldQueries(tx, filtered, query.query, !query['flags.disable_fuzzy']);
      const { shownIds, ...reply } = await (query.text ? searchText : searchAll)(tx, selection, boost, query);
      return boost?.kind === 'readers' ? { ...reply, readers: await readersOf(tx, shownIds) } : reply;
    },
    { byKey: query.text !== '' },
  );
}

async function searchText(db: Queryable, selection: Selection, boost: Boost | undefined, query: SearchQuery) {
  const search = toTextSearch(query, selection, boost);
  const hits = await findHits(db, search, query.offset + query.size + 1);
  const highlightOf = query['flags.enable_highlight']
    ? (asset: Asset) => highlight(asset, hits.needles, search.fields)
    : undefined;
  const [page, facets] = await Promise.all([
    toPage(db, hits.ids.slice(query.offset), query, highlightOf),
    countFacets(db, selection, query.facets, hits),
  ]);
  return { ...page, facets };
}

function toTextSearch(query: SearchQuery, selection: Selection, boost?: Boost): TextSearch {
  const { text, 'flags.is_column_search': isColumnSearch } = query;
  const hasColumn = sql`asset.data @> ${JSON.stringify({ columns: [{ name: text }] })}::jsonb`;
  return {
    text,
    fields: isColumnSearch ? COLUMN_FIELDS : ALL_FIELDS,
    isFuzzy: !query['flags.disable_fuzzy'],
    selection: isColumnSearch || boost?.readsAsset ? { ...selection, readsAsset: true } : selection,
    boost,
    preference: isColumnSearch ? hasColumn : undefined,
  };
}

/** Without a text every selected asset is a hit. */
async function searchAll(db: Queryable, selection: Selection, boost: Boost | undefined, query: SearchQuery) {
  const [ids, facets] = await Promise.all([
    browse(db, selection, boost, query.size + 1, query.offset),
    countFacets(db, selection, query.facets),
  ]);
  return { ...(await toPage(db, ids, query)), facets };
}

async function readersOf(db: Queryable, ids: string[]): Promise<Record<string, number>> {
  const rows = await db.query<{ id: string; readers: number }>(
    sql`
      SELECT id, coalesce((SELECT readers FROM search_readers WHERE asset_id = id), 0) AS readers
      FROM unnest(${ids}::uuid[]) AS hit (id)`.prepared(),
  );
  return Object.fromEntries(rows.map(({ id, readers }) => [id, readers]));
}
