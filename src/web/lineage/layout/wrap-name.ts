import { wordsOf } from '../../lib/names.ts';

const MAX_LINES = 4;
/** Far more than four lines hold. */
const MAX_MEASURED = 400;

/**
 * Breaks a name into lines between its words. A box's height must be known before it is laid out, so the browser
 * cannot be left to do it. Only a name of more than four lines loses anything: its middle.
 */
export function wrapName(name: string, fits: (text: string) => boolean): string[] {
  const half = MAX_MEASURED / 2;
  const text = name.length > MAX_MEASURED ? name.slice(0, half) + name.slice(-half) : name;
  const lines = [''];
  for (const piece of wordsOf(text).flatMap((word) => (fits(word) ? word : [...word]))) {
    const longer = lines.at(-1) + piece;
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.length > MAX_LINES ? [lines[0] ?? '', '…', ...lines.slice(2 - MAX_LINES)] : lines;
}
