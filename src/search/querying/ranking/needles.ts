import type { Queryable } from '../../../platform/database/connection.ts';
import { isSignificant, STOP_WORDS } from '../../terms/terms.ts';
import { type Entry, findCompletions, findContainers, MAX_COMPLETIONS } from '../../terms/vocabulary.ts';
import { joinedWord, piecesOf, RUN, singularOf, stemOf, type Word, wordsOfPiece } from '../../terms/words.ts';

/** A word of the search text, with everything that counts as finding it. */
export interface Needle extends Word {
  /** The stem of the camelCase word that this is a part of. */
  compound?: string;
  /** Stems that were probably meant, each with the fields it occurs in. */
  meant: Map<string, number>;
  /** Stems of longer words that begin with this one, although it is a word itself. */
  longer: Map<string, number>;
  /** Stems of words that have this one further in, as `fishingpermit` has `permit`. */
  inside: Map<string, number>;
  /** Too many words begin with it to list them. */
  isOpenEnded: boolean;
}

const MAX_NEEDLES = 32;
export const MIN_PREFIX_LENGTH = 3;
/** A shorter one is inside too many words by chance: `age` in `page`, `message` and `manager`. */
const MIN_PART_LENGTH = 4;

/** The words of a search text. Operators and quotes are separators like any other. */
export function toNeedles(text: string): Needle[] {
  const tokens = text.split(/\s+/);
  const telling = tokens.filter((token) => !STOP_WORDS.has(token.toLowerCase()));
  const runs = (telling.length > 0 ? telling : tokens).join(' ').match(RUN) ?? [];
  return runs
    .flatMap((run) => {
      const words = piecesOf(run).flatMap(wordsOfPiece);
      const compound = joinedWord(run, words)[0]?.stem;
      return words.map((word) => ({ ...word, compound, ...NOTHING_ELSE }));
    })
    .slice(0, MAX_NEEDLES);
}

const NOTHING_ELSE = { meant: new Map(), longer: new Map(), inside: new Map(), isOpenEnded: false };

/** Lets each word also find the words that begin with it, or hold it. */
export function withCompletions(db: Queryable, orgId: string, needles: Needle[]): Promise<Needle[]> {
  return Promise.all(
    needles.map(async (needle) => {
      const isLongEnough = needle.text.length >= MIN_PREFIX_LENGTH && isSignificant(needle);
      if (needle.kind !== 'letters' || !(isLongEnough || needles.length === 1)) return needle;
      const part = singularOf(needle.text);
      const [entries, containers] = await Promise.all([
        findCompletions(db, orgId, needle.text),
        [...part].length >= MIN_PART_LENGTH && isSignificant(needle) ? findContainers(db, orgId, part) : [],
      ]);
      const isWord = entries.some(({ word }) => stemOf(word) === needle.stem);
      const stems = fieldsByStem(entries);
      return {
        ...needle,
        [isWord ? 'longer' : 'meant']: stems,
        inside: fieldsByStem(containers),
        isOpenEnded: entries.length > MAX_COMPLETIONS,
      };
    }),
  );
}

export function fieldsByStem(entries: Entry[]): Map<string, number> {
  const stems = new Map<string, number>();
  for (const { word, fields } of entries) {
    const stem = stemOf(word);
    stems.set(stem, fields | (stems.get(stem) ?? 0));
  }
  return stems;
}

export function isFoundBy(needle: Needle, { text, stem }: Word): boolean {
  if (stem === needle.stem || [needle.meant, needle.longer, needle.inside].some((stems) => stems.has(stem)))
    return true;
  return stem === needle.compound || (needle.isOpenEnded && text.startsWith(needle.text));
}
