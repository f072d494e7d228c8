import { COLUMN_FIELDS, FIELD, isSignificant, nameTerm, termOf } from './terms.ts';
import { type Searchable, visitTexts } from './texts.ts';
import { findableWords, type Word, wordsOf } from './words.ts';

/** A tsvector holds less than 1 MiB of text. */
const MAX_TERM_BYTES = 1_000_000;
/** Past this, words are found only whole and spelled right. It bounds what one asset can cost the others. */
const MAX_VOCABULARY = 10_000;

export interface Document {
  /** A tsvector, as text. */
  terms: string;
  /** The words that belong in the vocabulary, with the fields that their stems are stored under. */
  vocabulary: Map<string, number>;
}

/** What the index holds of an asset. */
export function toDocument(asset: Searchable, scope: string): Document {
  const fieldsOfStem = new Map<string, number>();
  const words = new Set<Word>();
  visitTexts(asset, (text, field) => {
    for (const word of findableWords(text)) {
      fieldsOfStem.set(word.stem, (fieldsOfStem.get(word.stem) ?? 0) | field);
      if (word.kind === 'letters' && words.size < MAX_VOCABULARY) words.add(word);
    }
  });

  const vocabulary = new Map<string, number>();
  for (const { text, stem } of words) vocabulary.set(text, storedFields(fieldsOfStem.get(stem) ?? 0));
  const nameStems = wordsOf(asset.name)
    .filter(isSignificant)
    .map(({ stem }) => stem);
  return { terms: `${nameTerm(scope, nameStems)} ${fittingTerms(scope, fieldsOfStem)}`, vocabulary };
}

const best = (fields: number) => fields & -fields;

/** A stem is stored under its best field only, and also under its best field for a search of columns. */
const storedFields = (fields: number) => best(fields) | best(fields & COLUMN_FIELDS);

function fittingTerms(scope: string, fieldsOfStem: Map<string, number>): string {
  const all = listTerms(scope, fieldsOfStem).join(' ');
  if (Buffer.byteLength(all) <= MAX_TERM_BYTES) return all;

  // Numbers in prose go first, and then the end of the least important field.
  const importance = ([stem, fields]: [string, number]) =>
    best(fields) + (best(fields) > FIELD.column && /^\d/.test(stem) ? FIELD.other : 0);
  const ordered = [...fieldsOfStem].sort((a, b) => importance(a) - importance(b));
  const bytes = Buffer.from(listTerms(scope, ordered).join(' '));
  return bytes.toString('utf8', 0, bytes.lastIndexOf(' ', MAX_TERM_BYTES));
}

function listTerms(scope: string, fieldsOfStem: Iterable<[string, number]>): string[] {
  const terms: string[] = [];
  for (const [stem, fields] of fieldsOfStem) {
    for (let left = storedFields(fields); left; left -= best(left))
      terms.push(termOf(scope, stem, best(left)));
  }
  return terms;
}
