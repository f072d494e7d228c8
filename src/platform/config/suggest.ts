/** The end of a sentence about an unknown name: the known one that was probably meant, if there is one. */
export function didYouMean(name: string, known: readonly string[]): string {
  const meant = misspelled(name, known) ?? misplaced(name, known);
  return meant ? `; did you mean ${meant}?` : '; `cairn config list` shows them all';
}

const wordsOf = (name: string) => name.toLowerCase().split(/[^a-z\d]+/);
const lettersOf = (name: string) => wordsOf(name).join('');

function misspelled(name: string, known: readonly string[]): string | undefined {
  const letters = lettersOf(name).slice(0, 100);
  const [nearest] = known
    .map((candidate) => ({ candidate, edits: editDistance(letters, lettersOf(candidate)) }))
    .sort((a, b) => a.edits - b.edits);
  return nearest && nearest.edits <= 2 ? nearest.candidate : undefined;
}

/** The right word in the wrong section, or in none: `port` or `db.url`. The shortest name is the likeliest. */
function misplaced(name: string, known: readonly string[]): string | undefined {
  const alike = known.filter((candidate) => wordsOf(candidate).at(-1) === wordsOf(name).at(-1));
  return alike.sort((a, b) => wordsOf(a).length - wordsOf(b).length)[0];
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = (above[j] ?? 0) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replace, (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1));
    }
    above = row;
  }
  return above[b.length] ?? 0;
}
