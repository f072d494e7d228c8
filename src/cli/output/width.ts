const NARROW_ONLY = /^[ -\u02ff]*$/;
const INVISIBLE = /^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
/** East Asian wide and full-width characters. JavaScript's patterns do not know that property. */
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

const segmenter = new Intl.Segmenter();

function cellsOf(grapheme: string): number {
  if (INVISIBLE.test(grapheme)) return 0;
  return WIDE.test(grapheme) || EMOJI.test(grapheme) ? 2 : 1;
}

/** How many cells of a terminal printable text takes. */
export function widthOf(text: string): number {
  if (NARROW_ONLY.test(text)) return text.length;
  let width = 0;
  for (const { segment } of segmenter.segment(text)) width += cellsOf(segment);
  return width;
}

/** Cuts text to at most `width` cells, between whole characters, and marks the cut. */
export function truncate(text: string, width: number): string {
  let [used, fitting] = [0, ''];
  for (const { segment } of segmenter.segment(text)) {
    used += cellsOf(segment);
    if (used > width) return `${fitting}…`;
    if (used < width) fitting += segment;
  }
  return text;
}
