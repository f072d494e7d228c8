/**
 * Looks at the start of a stream. `all` is still the whole stream, with `head` as its first chunk. If the
 * stream fails after giving something, the failure comes in its turn, so that what came first is not lost.
 */
export async function peek<Chunk extends { length: number }>(
  source: AsyncIterable<Chunk>,
  join: (chunks: Chunk[]) => Chunk,
  isEnough: (head: Chunk) => boolean,
): Promise<{ head: Chunk; all: AsyncIterable<Chunk> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = join([]);
  let failure: unknown;
  try {
    while (!isEnough(head)) {
      const next = await iterator.next();
      if (next.done) break;
      head = join([head, next.value]);
    }
  } catch (error) {
    if (head.length === 0) throw error;
    failure = error;
  }
  async function* all() {
    try {
      yield head;
      if (failure) throw failure;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, all: all() };
}
