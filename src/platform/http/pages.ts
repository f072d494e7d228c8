import { z } from 'zod';
import type { Queryable } from '../database/connection.ts';
import { type Sql, sql } from '../database/sql.ts';
import { stringifyJson } from '../json/text.ts';
import { giveWay } from '../turns.ts';
import { type CursorQuery, decodeCursor, encodeCursor } from './paging.ts';

/** No page is larger, unless it holds just one item. */
export const MAX_PAGE_BYTES = 32 * 2 ** 20;
/** Leaves room for what a reply adds to each of 1,000 rows, such as an asset's identity. */
const MAX_ROW_BYTES = MAX_PAGE_BYTES - 4 * 2 ** 20;

export interface Measure {
  /** The size of a row called `item`, where that differs from its size as JSON or is cheaper to tell. */
  bytes?: Sql;
}

/** The size as JSON of a row called `item`. */
export const ITEM_BYTES = sql`octet_length(row_to_json(item)::text)`;

/**
 * The first `size` rows of an ordered query, or as many as fit in a page. PostgreSQL computes a WITH query
 * only as far as it is read, so it stops at the first row that does not fit.
 */
export async function readRows<Row>(db: Queryable, ordered: Sql, size: number, measure: Measure = {}) {
  const statement = sql`
    WITH page AS MATERIALIZED (
      SELECT item.*, row_number() OVER so_far AS page_place,
             sum(${measure.bytes ?? ITEM_BYTES}) OVER so_far AS page_bytes
      FROM (${ordered}) AS item
      WINDOW so_far AS (ROWS UNBOUNDED PRECEDING)
    ), page_end AS (
      SELECT page_place - 1 AS length FROM page
      WHERE page_place > ${size} OR (page_place > 1 AND page_bytes > ${MAX_ROW_BYTES})
      LIMIT 1
    )
    SELECT *, EXISTS (TABLE page_end) AS page_has_more FROM page LIMIT (TABLE page_end)`;
  type Counted = Row & { page_place: number; page_bytes: number; page_has_more: boolean };
  const rows = await db.query<Counted>(ordered.isPrepared ? statement.prepared() : statement);
  return {
    rows: rows.map(({ page_place, page_bytes, page_has_more, ...row }) => row as Row),
    hasMore: rows[0]?.page_has_more ?? false,
  };
}

/** A page of a list whose cursor is the position of a row. `ordered` already starts after the cursor. */
export async function readPage<Row>(
  db: Queryable,
  ordered: Sql,
  { size, offset, cursor }: CursorQuery,
  positionOf: (row: Row) => unknown,
  measure?: Measure,
) {
  const { rows, hasMore } = await readRows<Row>(
    db,
    limited(ordered, size, cursor ? 0 : offset),
    size,
    measure,
  );
  return { data: rows, next_cursor: hasMore ? encodeCursor(positionOf(rows.at(-1) as Row)) : '' };
}

/** A page of a list that goes by offset. Its cursor is the offset of the next page. */
export async function readOffsetPage<Row>(db: Queryable, ordered: Sql, query: CursorQuery) {
  const offset = offsetOf(query);
  const { rows, hasMore } = await readRows<Row>(db, limited(ordered, query.size, offset), query.size);
  return { data: rows, next_cursor: hasMore ? cursorAt(offset + rows.length) : undefined };
}

/** One row more than a page, to show whether there are more. */
function limited(ordered: Sql, size: number, offset: number): Sql {
  const statement = sql`${ordered} LIMIT ${size + 1} OFFSET ${offset}`;
  return ordered.isPrepared ? statement.prepared() : statement;
}

const offsetPosition = z.strictObject({ offset: z.int().min(0) });

export const cursorAt = (offset: number) => encodeCursor({ offset });

export function offsetOf({ cursor, offset }: CursorQuery): number {
  return cursor ? decodeCursor(cursor, offsetPosition).offset : offset;
}

/** As many of the items as fit in a page. For items that are much larger or smaller than their rows. */
export async function fitting<Item>(items: Iterable<Item> | AsyncIterable<Item>): Promise<Item[]> {
  const kept: Item[] = [];
  let bytes = 0;
  for await (const item of items) {
    bytes += Buffer.byteLength(stringifyJson(item));
    if (bytes > MAX_ROW_BYTES && kept.length > 0) break;
    kept.push(item);
    await giveWay();
  }
  return kept;
}
