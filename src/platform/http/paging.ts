import { z } from 'zod';
import { invalid } from '../errors.ts';

const DEFAULT_PAGE_SIZE = 100;
const MAX_PAGE_SIZE = 1000;

export const pageQuery = z.object({
  // Compass's clients send 0 for "not set".
  size: z
    .int()
    .min(0)
    .max(MAX_PAGE_SIZE)
    .default(DEFAULT_PAGE_SIZE)
    .transform((size) => size || DEFAULT_PAGE_SIZE),
  offset: z.int().min(0).default(0),
});

export const cursorPageQuery = pageQuery.extend({
  cursor: z.string().optional().describe('The next_cursor of the page before'),
});

export type Page = z.output<typeof pageQuery>;
export type CursorQuery = z.output<typeof cursorPageQuery>;

export const nextCursor = z.string().describe('Empty on the last page');

/** The reply of a list that goes by offset. As Compass's, its last page has nothing but `data`. */
export const offsetPageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ data: z.array(item), next_cursor: offsetCursor });

export const offsetCursor = z.string().optional().describe('Absent on the last page');

export function encodeCursor(position: unknown): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

export function decodeCursor<Position>(cursor: string, schema: z.ZodType<Position>): Position {
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw invalid('cursor', 'is not a next_cursor of this list; leave it out to start again');
  }
}
