const MAX_TEXT_LENGTH = 120;

/**
 * Memoizes a function of short texts, which catalogs repeat endlessly. It starts afresh when it is
 * full: keeping an LRU order would cost more than the look-up itself.
 */
export function remembering<Result>(
  compute: (text: string) => Result,
  maxEntries = 50_000,
): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    if (text.length > MAX_TEXT_LENGTH) return compute(text);
    let result = results.get(text);
    if (result === undefined) {
      if (results.size === maxEntries) results.clear();
      // A substring keeps the whole of its parent in memory, and a copy does not.
      const copy = structuredClone(text);
      result = compute(copy);
      results.set(copy, result);
    }
    return result;
  };
}
