import { groupBy } from '../collections.ts';
import { type Sql, sql } from './sql.ts';

/** No letter beyond this one has two cases. */
const LAST_CASED = 0x1e943;

let families: Map<string, string[]> | undefined;

/**
 * Gives a function that takes the letter case out of a text in SQL, to compare it with `wanted` treated
 * alike. Under the C locale PostgreSQL's `lower` knows only ASCII, so the other letters of `wanted` are
 * spelled out: for `école` it is `translate(lower(text), 'É', 'é')`.
 */
export function foldingCase(wanted: string): (text: Sql) => Sql {
  let [from, to] = ['', ''];
  for (const plain of new Set(wanted.match(/\P{ASCII}/gu)?.map(plainCase))) {
    for (const letter of otherCasesOf(plain)) {
      from += letter;
      to += plain;
    }
  }
  // Identities are stored under the C collation, whatever the database's own is.
  const lower = (text: Sql) => sql`lower((${text})::text COLLATE "default")`;
  return from ? (text) => sql`translate(${lower(text)}, ${from}, ${to})` : lower;
}

/** By way of the capital, so that `ς` and `σ` meet. A letter whose capital is two letters stays itself. */
function plainCase(letter: string): string {
  const upper = letter.toUpperCase();
  const [plain = letter] = (upper.length === letter.length ? upper : letter).toLowerCase();
  return plain;
}

function otherCasesOf(plain: string): string[] {
  families ??= groupBy(lettersWithCase(), plainCase);
  return families.get(plain)?.filter((letter) => letter !== plain) ?? [];
}

function* lettersWithCase(): Generator<string> {
  for (let code = 0x80; code <= LAST_CASED; code++) {
    const letter = String.fromCodePoint(code);
    if (/\p{Changes_When_Casemapped}/u.test(letter)) yield letter;
  }
}
