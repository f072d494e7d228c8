/** For `useInfiniteQuery` on a route that pages by offset: a full page, or one with a cursor, has more behind it. */
export function byOffset(size: number) {
  return {
    initialPageParam: 0,
    getNextPageParam: (last: { data: unknown[]; next_cursor?: string }, _all: unknown, offset: number) =>
      last.next_cursor || last.data.length === size ? offset + last.data.length : undefined,
  };
}

/** For `useInfiniteQuery` on a route that pages by cursor. */
export const BY_CURSOR = {
  initialPageParam: undefined as string | undefined,
  getNextPageParam: (last: { next_cursor?: string }) => last.next_cursor || undefined,
};
