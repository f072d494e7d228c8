import type { Asset } from '../../model/schemas/asset.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Database } from '../../platform/database/database.ts';
import { allOf, type Sql, sql } from '../../platform/database/sql.ts';
import { cursorAt, fitting, offsetOf } from '../../platform/http/pages.ts';
import { mapInTurns } from '../../platform/turns.ts';
import type { SearchQuery, SearchReply } from '../schema.ts';
import { ALL_FIELDS, COLUMN_FIELDS } from '../terms/terms.ts';
import { countFacets } from './facets.ts';
import { withFieldQueries } from './field-query.ts';
import { type Selection, selects, toSelection } from './filters.ts';
import { highlight } from './highlight.ts';
import { readAssets, withOnly } from './include.ts';
import { toBoost } from './ranking/boost.ts';
import { findHits, type TextSearch } from './ranking/hits.ts';
import { nameKey } from './ranking/matches.ts';

export function searchAssets(db: Database, orgId: string, given: SearchQuery): Promise<SearchReply> {
  const query = { ...given, offset: offsetOf(given) };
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
  const hits = await findHits(db, search, offset + size + 1);
  const show = (asset: Asset): Asset => {
    const shown = withOnly(include_fields, asset);
    if (!isHighlighted) return shown;
    return { ...shown, data: { ...shown.data, _highlight: highlight(asset, hits.needles, search.fields) } };
  };
  const [facets, page] = await Promise.all([
    countFacets(db, search.selection, query.facets, hits),
    toPage(db, hits.ids.slice(offset), query, isHighlighted ? [] : include_fields, show),
  ]);
  return { ...page, facets };
}

/** Without a text every selected asset is a hit, and they come by name. */
async function browse(db: Queryable, selection: Selection, boost: Sql | undefined, query: SearchQuery) {
  const [facets, rows] = await Promise.all([
    countFacets(db, selection, query.facets),
    db.query<{ id: string }>(sql`
      SELECT id FROM assets AS asset
      WHERE ${allOf(selects(selection))}
      ORDER BY ${boost ? sql`${boost} DESC NULLS LAST,` : sql``} ${nameKey(sql`name`)}, id
      LIMIT ${query.size + 1} OFFSET ${query.offset}`),
  ]);
  const ids = rows.map(({ id }) => id);
  const fields = query.include_fields;
  return { ...(await toPage(db, ids, query, fields, (asset) => withOnly(fields, asset))), facets };
}

/** `ids` has one more than the page's size if there are more. */
async function toPage(
  db: Queryable,
  ids: string[],
  { size, offset }: SearchQuery,
  fields: string[],
  show: (asset: Asset) => Asset,
) {
  const wanted = ids.slice(0, size);
  const reads = readAssets(db, wanted, fields);
  const first = await mapInTurns<Asset, Asset>((await reads.next()).value ?? [], show);
  // What is shown of large assets may be small, so more may fit than the first read held.
  async function* all() {
    yield* first;
    for await (const assets of reads) yield* await mapInTurns(assets, show);
  }
  const data = first.length === wanted.length ? first : await fitting(all());
  return {
    data,
    next_cursor: data.length > 0 && data.length < ids.length ? cursorAt(offset + data.length) : undefined,
  };
}
