/** A shorter word has too many neighbours to guess which was meant. */
const MIN_LENGTH = 4;
/** Words that are one edit apart also begin within one edit, so longer variants would add nothing. */
const VARIANT_LENGTH = 7;

/**
 * The word's beginning, and the same with each letter left out. Two words that are one typo apart
 * share a variant, so an index of variants finds a word's neighbours without comparing it to the rest.
 */
export function variantsOf(word: string): string[] {
  const letters = [...word].slice(0, VARIANT_LENGTH);
  if (letters.length < MIN_LENGTH) return [];
  return [letters.join(''), ...letters.map((_, gap) => letters.filter((_, at) => at !== gap).join(''))];
}

/** A mistyped word cannot be stemmed, so its singular and plural are tried as well. */
export function formsOf(typed: string): string[] {
  if ([...typed].length < MIN_LENGTH) return [];
  if (!typed.endsWith('s')) return [typed, `${typed}s`];
  return typed.length > MIN_LENGTH ? [typed, typed.slice(0, -1)] : [typed];
}

/** Whether a letter added, dropped, changed or swapped with the next turns one word into the other. */
export function isOneTypoApart(first: string, second: string): boolean {
  const [a, b] = [[...first], [...second]];
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const restEqual = (skipA: number, skipB: number) =>
    a.slice(start + skipA).join('') === b.slice(start + skipB).join('');
  const isSwap = a[start] === b[start + 1] && a[start + 1] === b[start] && restEqual(2, 2);
  return isSwap || restEqual(1, 1) || restEqual(1, 0) || restEqual(0, 1);
}
