import { remembering } from '../../platform/remember.ts';
import { giveWay } from '../../platform/turns.ts';
import { bestField, COLUMN_FIELDS, FIELD, isSignificant, nameTerm, termOf } from '../terms/terms.ts';
import { type Searchable, visitTexts } from '../terms/texts.ts';
import type { Entry } from '../terms/vocabulary.ts';
import { findableWords, type Word } from '../terms/words.ts';

/** A tsvector holds less than 1 MiB of terms, not counting spaces. This leaves room for the names' terms. */
const MAX_TERM_BYTES = 2 ** 20 - 2048;
/** Past this, words are found only whole and spelled right. It bounds what one asset can cost the others. */
const MAX_VOCABULARY = 10_000;

const COPY_WORDS = new Set(
  'stg staging int intermediate tmp temp scratch sandbox bak backup copy old'.split(' '),
);

export interface Document {
  /** A tsvector, as text. */
  terms: string;
  /** Its name or URN marks it as a working copy of another asset, as in `stg_orders` or `backup.orders`. */
  isCopy: boolean;
  /** The words that belong in the vocabulary. */
  vocabulary: Entry[];
}

/** Names, URNs and descriptions rarely repeat, so only the other texts are remembered whole. */
const UNIQUE_FIELDS = FIELD.name | FIELD.urn | FIELD.description;
const rememberedWords = remembering(findableWords);

/** Characters that are read without giving way. A longer text is cut into parts, each to the end of a word. */
const PART_LENGTH = 10_000;
const PART = new RegExp(`.{1,${PART_LENGTH}}[\\p{L}\\p{M}\\p{N}]{0,4000}`, 'gsu');

/** What the index holds of an asset. */
export async function toDocument(asset: Searchable, scope: string): Promise<Document> {
  const texts: [text: string, field: number][] = [];
  visitTexts(asset, (text, field) => {
    for (const part of text.length > PART_LENGTH ? (text.match(PART) ?? []) : [text])
      texts.push([part, field]);
  });
  const stems = new Map<string, Usage>();
  let isCopy = false;
  let unpaused = 0;
  for (const [text, field] of texts) {
    for (const word of field & UNIQUE_FIELDS ? findableWords(text) : rememberedWords(text)) {
      if (field & (FIELD.name | FIELD.urn)) isCopy ||= COPY_WORDS.has(word.text);
      const usage = stems.get(word.stem);
      if (!usage) stems.set(word.stem, { word, fields: field });
      else {
        usage.fields |= field;
        if (word.text !== usage.word.text) usage.otherForms = (usage.otherForms ?? new Set()).add(word.text);
      }
    }
    unpaused += text.length;
    if (unpaused < PART_LENGTH) continue;
    unpaused = 0;
    await giveWay();
  }
  const usages = [...stems.values()];
  const wholeNames = namesOf(asset, isCopy).map((name) => wholeNameTerm(scope, name));
  const terms = [...wholeNames, fittingTerms(scope, usages)].join(' ');
  return { terms, isCopy, vocabulary: toVocabulary(usages) };
}

/** People call `shop.public.orders` just `orders`. They do not mean `shop.staging.orders` by that. */
function namesOf({ name, type }: Searchable, isCopy: boolean): string[] {
  const ownName = name.slice(name.lastIndexOf('.') + 1);
  return type === 'table' && !isCopy && ownName !== name ? [name, ownName] : [name];
}

function wholeNameTerm(scope: string, name: string): string {
  const words = findableWords(name).filter((word) => !word.isAlias && isSignificant(word));
  return nameTerm(
    scope,
    words.map(({ stem }) => stem),
  );
}

/** One stem in one asset. */
interface Usage {
  word: Word;
  fields: number;
  otherForms?: Set<string>;
}

/** A stem is stored under its best field only, and also under its best field for a search of columns. */
const storedFields = (fields: number) => bestField(fields) | bestField(fields & COLUMN_FIELDS);

function toVocabulary(usages: Usage[]): Entry[] {
  const entries: Entry[] = [];
  for (const { word, fields, otherForms } of usages) {
    if (word.kind !== 'letters') continue;
    entries.push({ word: word.text, fields: storedFields(fields) });
    if (otherForms) for (const form of otherForms) entries.push({ word: form, fields: storedFields(fields) });
    if (entries.length >= MAX_VOCABULARY) break;
  }
  return entries;
}

function fittingTerms(scope: string, usages: Usage[]): string {
  const all = joinTerms(scope, usages);
  if (Buffer.byteLength(all) <= MAX_TERM_BYTES) return all;

  // Numbers in prose go first, and then the end of the least important field.
  const expendability = ({ word, fields }: Usage) =>
    bestField(fields) + (bestField(fields) > FIELD.column && word.kind === 'number' ? FIELD.other : 0);
  const ranked = usages.toSorted((a, b) => expendability(a) - expendability(b));
  let bytes = 0;
  return joinTerms(scope, ranked)
    .split(' ')
    .filter((term) => {
      bytes += Buffer.byteLength(term);
      return bytes <= MAX_TERM_BYTES;
    })
    .join(' ');
}

function joinTerms(scope: string, usages: Usage[]): string {
  let terms = '';
  for (const { word, fields } of usages) {
    for (let left = storedFields(fields); left; left -= bestField(left))
      terms += `${termOf(scope, word.stem, bestField(left))} `;
  }
  return terms;
}
