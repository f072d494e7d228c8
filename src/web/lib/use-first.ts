import { useState } from 'react';

/** The start of a list that may be too long to draw at once. It grows through `ShowMore`. */
export function useFirst<Item>(all: readonly Item[], size = 100) {
  const [limit, setLimit] = useState(size);
  return {
    items: all.slice(0, limit),
    hasNextPage: all.length > limit,
    fetchNextPage: () => setLimit(limit * 3),
  };
}
