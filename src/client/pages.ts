export interface PageQuery {
  size?: number;
  offset?: number;
}

export interface CursorQuery extends PageQuery {
  cursor?: string;
}

export interface CursorPage<Item> {
  data: Item[];
  /** Empty on the last page. */
  next_cursor: string;
}

/** Of a list that goes by offset. The last page has no cursor. */
export interface OffsetPage<Item> {
  data: Item[];
  next_cursor?: string;
}

const PAGE_SIZE = 200;

/** Every item of a list that has cursors. A page is fetched when the one before is used up. */
export async function* byCursor<Item, Query extends CursorQuery>(
  query: Query,
  fetchPage: (query: Query) => Promise<OffsetPage<Item>>,
): AsyncGenerator<Item> {
  let { cursor } = query;
  do {
    const page = await fetchPage({ ...query, size: query.size || PAGE_SIZE, cursor });
    yield* page.data;
    cursor = page.next_cursor;
  } while (cursor);
}
