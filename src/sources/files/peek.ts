/** Looks at the start of a stream. `all` is still the whole stream, with `head` as its first chunk. */
export async function peek<Chunk>(
  source: AsyncIterable<Chunk>,
  join: (chunks: Chunk[]) => Chunk,
  isEnough: (head: Chunk) => boolean,
): Promise<{ head: Chunk; all: AsyncIterable<Chunk> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = join([]);
  while (!isEnough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head = join([head, next.value]);
  }
  async function* all() {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, all: all() };
}
