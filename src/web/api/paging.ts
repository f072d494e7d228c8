/** For `useInfiniteQuery` on a route that pages by offset: a full page may have another behind it. */
export function byOffset(size: number) {
  return {
    initialPageParam: 0,
    getNextPageParam: (last: { data: unknown[] }, _all: unknown, offset: number) =>
      last.data.length === size ? offset + size : undefined,
  };
}
