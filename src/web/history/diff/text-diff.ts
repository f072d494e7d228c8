export interface Piece {
  text: string;
  isChanged: boolean;
}

/** Comparing costs the product of the two lengths. Past this, the middle counts as changed whole. */
const MAX_PAIRS = 250_000;

/** Both texts cut into pieces, with the words that the other lacks marked. */
export function diffText(from: string, to: string): { from: Piece[]; to: Piece[] } {
  const [before, after] = [words(from), words(to)];
  const pairs = commonWords(before, after);
  return {
    from: toPieces(before, new Set(pairs.map(([index]) => index))),
    to: toPieces(after, new Set(pairs.map(([, index]) => index))),
  };
}

const words = (text: string) => text.match(/[\p{L}\p{M}\p{N}_]+|\s+|./gsu) ?? [];

type Pair = [before: number, after: number];

function commonWords(a: string[], b: string[]): Pair[] {
  const pairs: Pair[] = [];
  let [start, endA, endB] = [0, a.length, b.length];
  for (; start < endA && start < endB && a[start] === b[start]; start++) pairs.push([start, start]);
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) pairs.push([--endA, --endB]);
  if ((endA - start) * (endB - start) > MAX_PAIRS) return pairs;
  const middle = longestCommon(a.slice(start, endA), b.slice(start, endB));
  return pairs.concat(middle.map(([i, j]) => [start + i, start + j]));
}

function longestCommon(a: string[], b: string[]): Pair[] {
  const width = b.length + 1;
  const lengths = new Uint16Array((a.length + 1) * width);
  const from = (i: number, j: number) => lengths[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      lengths[i * width + j] =
        a[i] === b[j] ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1));
    }
  }
  const pairs: Pair[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) pairs.push([i++, j++]);
    else if (from(i + 1, j) >= from(i, j + 1)) i++;
    else j++;
  }
  return pairs;
}

function toPieces(all: string[], common: Set<number>): Piece[] {
  const differs = (index: number) => index >= 0 && index < all.length && !common.has(index);
  const pieces: Piece[] = [];
  for (const [index, text] of all.entries()) {
    // A space between two changed words joins them into one phrase.
    const isChanged = differs(index) || (text === ' ' && differs(index - 1) && differs(index + 1));
    const last = pieces.at(-1);
    if (last?.isChanged === isChanged) last.text += text;
    else pieces.push({ text, isChanged });
  }
  return pieces;
}
