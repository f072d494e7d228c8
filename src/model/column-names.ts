import { groupBy } from '../platform/collections.ts';

// Sources spell one column in different letter cases. Only a list that has both `id` and `ID` means two.

export const inLowerCase = (name: string) => name.toLowerCase();

/** Gives the known name that a name means: itself, or the only one that differs from it just in case. */
export function matcherFor(known: Iterable<string>): (name: string) => string | undefined {
  const names = new Set(known);
  let byLowerCase: Map<string, string[]> | undefined;
  return (name) => {
    if (names.has(name)) return name;
    byLowerCase ??= groupBy(names, inLowerCase);
    const [match, another] = byLowerCase.get(inLowerCase(name)) ?? [];
    return another === undefined ? match : undefined;
  };
}

/** For each sent name that means a known one, that one. No known name is given twice. */
export function pairNames(sent: Iterable<string>, known: Iterable<string>): Map<string, string> {
  const match = matcherFor(known);
  const taken = new Set(sent);
  const pairs = new Map<string, string>();
  for (const name of [...taken]) {
    const found = match(name);
    if (found === undefined || (found !== name && taken.has(found))) continue;
    taken.add(found);
    pairs.set(name, found);
  }
  return pairs;
}

/** The names, in lower case, that one of these lists has in more than one spelling. */
export function twinsIn(lists: string[][]): Set<string> {
  const twins = new Set<string>();
  for (const names of lists) {
    const seen = new Set<string>();
    for (const name of names.map(inLowerCase)) (seen.has(name) ? twins : seen).add(name);
  }
  return twins;
}
