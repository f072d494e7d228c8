import { commonItems } from '../../lib/common-items.ts';

export interface Piece {
  text: string;
  isChanged: boolean;
}

/** With more pairs of words than this to compare, the middle counts as changed whole. */
const MAX_PAIRS = 250_000;

/** Both texts cut into pieces, with the words that the other lacks marked. */
export function diffText(from: string, to: string): { from: Piece[]; to: Piece[] } {
  const [before, after] = [words(from), words(to)];
  const pairs = commonItems(before, after, MAX_PAIRS);
  return {
    from: toPieces(before, new Set(pairs.map(([index]) => index))),
    to: toPieces(after, new Set(pairs.map(([, index]) => index))),
  };
}

const words = (text: string) => text.match(/[\p{L}\p{M}\p{N}_]+|\s+|./gsu) ?? [];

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
