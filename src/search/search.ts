import type { Asset } from '../model/schemas/asset.ts';
import type { Queryable } from '../platform/database/connection.ts';
import type { Database } from '../platform/database/database.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { toBoost } from './boost.ts';
import { countFacets } from './facets.ts';
import { withFieldQueries } from './field-query.ts';
import { type Selection, selects, toSelection } from './filters.ts';
import { highlight } from './highlight.ts';
import { findHits, type TextSearch } from './hits.ts';
import { readAssets, withOnly } from './include.ts';
import { nameKey } from './matches.ts';
import type { SearchQuery, SearchReply } from './schema.ts';
import { ALL_FIELDS, COLUMN_FIELDS } from './terms.ts';

export function searchAssets(db: Database, orgId: string, query: SearchQuery): Promise<SearchReply> {
  const filtered = toSelection(orgId, query.filter, query.query);
  const boost = toBoost(query.rankby);
  return db.snapshot(
    async (tx) => {
      const selection = await withFieldQueries(tx, filtered, query.query, !query['flags.disable_fuzzy']);
      return query.text
        ? searchText(tx, toTextSearch(query, selection, boost), query)
        : browse(tx, selection, boost, query);
    },
    { byKey: query.text !== '' },
  );
}

function toTextSearch(query: SearchQuery, selection: Selection, boost?: Sql): TextSearch {
  const { text, 'flags.is_column_search': isColumnSearch } = query;
  const hasColumn = sql`asset.data @> ${JSON.stringify({ columns: [{ name: text }] })}::jsonb`;
  return {
    text,
    fields: isColumnSearch ? COLUMN_FIELDS : ALL_FIELDS,
    isFuzzy: !query['flags.disable_fuzzy'],
    selection: isColumnSearch || boost ? { ...selection, readsAsset: true } : selection,
    boost,
    preference: isColumnSearch ? hasColumn : undefined,
  };
}

async function searchText(db: Queryable, search: TextSearch, query: SearchQuery): Promise<SearchReply> {
  const { offset, size, include_fields, 'flags.enable_highlight': isHighlighted } = query;
  const hits = await findHits(db, search, offset + size);
  const [facets, assets] = await Promise.all([
    countFacets(db, search.selection, query.facets, hits),
    readAssets(db, hits.ids.slice(offset), isHighlighted ? [] : include_fields),
  ]);
  const show = (asset: Asset): Asset => {
    const shown = withOnly(include_fields, asset);
    if (!isHighlighted) return shown;
    return { ...shown, data: { ...shown.data, _highlight: highlight(asset, hits.needles, search.fields) } };
  };
  return { data: assets.map(show), facets };
}

/** Without a text every selected asset is a hit, and they come by name. */
async function browse(db: Queryable, selection: Selection, boost: Sql | undefined, query: SearchQuery) {
  const [facets, rows] = await Promise.all([
    countFacets(db, selection, query.facets),
    db.query<{ id: string }>(sql`
      SELECT id FROM assets AS asset
      WHERE ${allOf(selects(selection))}
      ORDER BY ${boost ? sql`${boost} DESC NULLS LAST,` : sql``} ${nameKey(sql`name`)}, id
      LIMIT ${query.size} OFFSET ${query.offset}`),
  ]);
  const assets = await readAssets(
    db,
    rows.map(({ id }) => id),
    query.include_fields,
  );
  return { data: assets.map((asset) => withOnly(query.include_fields, asset)), facets };
}
