export type Pair = [before: number, after: number];

/**
 * The places of the items that two lists share, in order. Comparing costs the product of their lengths, so past
 * `maxPairs` only a common start and a common end are found.
 */
export function commonItems(a: string[], b: string[], maxPairs: number): Pair[] {
  const [head, tail]: [Pair[], Pair[]] = [[], []];
  let [start, endA, endB] = [0, a.length, b.length];
  for (; start < endA && start < endB && a[start] === b[start]; start++) head.push([start, start]);
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) tail.push([--endA, --endB]);
  const isAffordable = (endA - start) * (endB - start) <= maxPairs;
  const middle = isAffordable ? longestCommon(a.slice(start, endA), b.slice(start, endB)) : [];
  return [...head, ...middle.map(([i, j]): Pair => [start + i, start + j]), ...tail.reverse()];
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
