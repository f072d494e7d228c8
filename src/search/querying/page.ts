import type { Asset } from '../../model/schemas/asset.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import { cursorAt, fitting, readRows } from '../../platform/http/pages.ts';
import { JsonText } from '../../platform/json/pieces.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { mapInTurns } from '../../platform/turns.ts';
import { type AssetRow, toAsset } from '../../store/rows.ts';
import type { SearchQuery } from '../schema.ts';
import { assetsWithIds, readAssets, withOnly } from './include.ts';

/** The hits as the reply shows them. `ids` has one more than the page's size if there are more. */
export async function toPage(
  db: Queryable,
  ids: string[],
  { size, offset, include_fields: fields }: SearchQuery,
  highlightOf?: (asset: Asset) => JsonObject,
) {
  const wanted = ids.slice(0, size);
  const show = (asset: Asset): Asset => {
    const shown = withOnly(fields, asset);
    return highlightOf ? { ...shown, data: { ...shown.data, _highlight: highlightOf(asset) } } : shown;
  };
  const data = await (highlightOf || fields.length > 0
    ? readShown(db, wanted, highlightOf ? [] : fields, show)
    : readWhole(db, wanted));
  return {
    data,
    shownIds: wanted.slice(0, data.length),
    next_cursor: data.length > 0 && data.length < ids.length ? cursorAt(offset + data.length) : undefined,
  };
}

/** The large parts of an asset come as one JSON object, whose text passes through without being parsed. */
const WITH_CONTENT_AS_TEXT = sql`
  id, urn, type, service, version, created_at, updated_at, refreshed_at, is_deleted,
  (SELECT row_to_json(content)::text
   FROM (SELECT name, description, url, data, labels, owners, updated_by, pins) AS content) AS content`;

async function readWhole(db: Queryable, ids: string[]): Promise<Asset[]> {
  if (ids.length === 0) return [];
  const assets = assetsWithIds(ids, WITH_CONTENT_AS_TEXT);
  const bytes = sql`octet_length(content) + octet_length(to_json(urn)::text)`;
  const { rows } = await readRows<AssetRow & { content: string }>(db, assets, ids.length, { bytes });
  // The fields that the row lacks are undefined, and so are left out of the first part.
  const toText = (row: (typeof rows)[number]) =>
    new JsonText(`${stringifyJson(toAsset(row)).slice(0, -1)},${row.content.slice(1)}`);
  return (await mapInTurns(rows, toText)) as never;
}

async function readShown(db: Queryable, ids: string[], fields: string[], show: (asset: Asset) => Asset) {
  const reads = readAssets(db, ids, fields);
  const first = await mapInTurns<Asset, Asset>((await reads.next()).value ?? [], show);
  // What is shown of large assets may be small, so more may fit than the first read held.
  async function* all() {
    yield* first;
    for await (const assets of reads) yield* await mapInTurns(assets, show);
  }
  return first.length === ids.length ? first : fitting(all());
}
