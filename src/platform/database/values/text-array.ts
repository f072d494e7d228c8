import { isTurnOver } from '../../turns.ts';

const TEXT_OID = 25;
/** Characters that are encoded between two looks at the clock. */
const PART_LENGTH = 128 * 1024;

/**
 * A parameter in PostgreSQL's binary form of `text[]`. The text form would escape every quote of every
 * document. Items are encoded when the statement is sent, which for a large one takes several turns.
 */
export class TextArray<Item = unknown> {
  private parts: Buffer[] = [];
  private encoded = 0;

  constructor(
    private readonly items: readonly Item[],
    private readonly toText: (item: Item) => string,
  ) {}

  /** Goes on until `mustStop`, and says whether it is done. */
  encode(mustStop = isTurnOver): boolean {
    while (this.encoded < this.items.length) {
      const texts: (string | null)[] = [];
      let length = 0;
      while (length < PART_LENGTH && this.encoded < this.items.length) {
        const item = this.items[this.encoded++];
        const text = item == null ? null : this.toText(item);
        texts.push(text);
        length += 4 + (text?.length ?? 0);
      }
      this.parts.push(withLengths(texts));
      if (length >= PART_LENGTH && mustStop()) return false;
    }
    return true;
  }

  /** What the driver calls. It copies the bytes, so they are not kept here too. */
  toPostgres(): Buffer {
    this.encode(() => false);
    const header = Buffer.allocUnsafe(20);
    // Dimensions, flags, type, length and lower bound.
    for (const [at, word] of [1, 0, TEXT_OID, this.items.length, 1].entries())
      header.writeInt32BE(word, 4 * at);
    this.encoded = 0;
    return Buffer.concat([header, ...this.parts.splice(0)]);
  }
}

function withLengths(texts: (string | null)[]): Buffer {
  const buffer = Buffer.allocUnsafe(
    texts.reduce((sum, text) => sum + 4 + (text ? Buffer.byteLength(text) : 0), 0),
  );
  let offset = 0;
  for (const text of texts) {
    const length = text ? buffer.write(text, offset + 4) : 0;
    offset = buffer.writeInt32BE(text === null ? -1 : length, offset) + length;
  }
  return buffer;
}
