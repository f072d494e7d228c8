import { stemmer } from 'stemmer';
import { remembering } from '../../platform/remember.ts';

export interface Word {
  /** Without case or accents. */
  text: string;
  stem: string;
  /** A gram is one or two characters of a script that is written without spaces. */
  kind: 'letters' | 'number' | 'gram';
  /** Another way to find what the words before it say: their compound, or one character of a pair. */
  isAlias?: boolean;
}

const MAX_WORD_LENGTH = 48;

const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{scx=${script}}`)
  .join('');

/** Letters and digits between separators, such as `SalesRegion2`. The bound keeps matching off the stack. */
export const RUN = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]{0,4000}/gu;

const PIECE = new RegExp(
  [
    '\\p{N}+',
    `[${UNSPACED}][${UNSPACED}\\p{M}]*`,
    '\\p{Lu}{2,}s(?!\\p{Ll})', // URLs
    '(?:\\p{Lu}\\p{M}*)?\\p{Ll}[\\p{Ll}\\p{M}]*', // sales, Region
    '(?:\\p{Lu}\\p{M}*(?![\\p{Ll}\\p{M}]))+', // the HTTP of HTTPServer
    `[^\\p{N}${UNSPACED}]+`, // scripts without case
  ].join('|'),
  'gu',
);
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

export function fold(text: string): string {
  if (/^\w*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter] ?? letter)
    .normalize('NFC');
}

/** The single letters, in either case, that fold to `plain`. Accents aside. */
export function lettersFoldingTo(plain: string): string {
  const lower = [plain, ...Object.keys(PLAIN).filter((letter) => PLAIN[letter] === plain)];
  return lower
    .flatMap((letter) => [letter, letter.toUpperCase()])
    .filter((letter) => [...letter].length === 1)
    .join('');
}

export const stemOf = (text: string) => (/^[a-z]+$/.test(text) ? stemmer(text) : text);

/** A stem is often no word (`categori`), and too short to look for inside others (`organ`). This is one. */
export function singularOf(text: string): string {
  const guesses = [text.replace(/ies$/, 'y'), text.replace(/(?<=ss|x|[cs]h)es$/, ''), text.replace(/s$/, '')];
  return guesses.find((guess) => guess && guess !== text && stemOf(guess) === stemOf(text)) ?? text;
}

/** Splits a run where its case, its script or digits begin another word. */
export const piecesOf = (run: string): string[] => run.match(PIECE) ?? [];

/** One word, or the overlapping pairs of a text without spaces. */
export function wordsOfPiece(piece: string): Word[] {
  const folded = fold(piece);
  if (STARTS_UNSPACED.test(folded)) return pairsOf([...folded]).map(toGram);
  const text = folded.length > MAX_WORD_LENGTH ? [...folded].slice(0, MAX_WORD_LENGTH).join('') : folded;
  return text ? [{ text, stem: stemOf(text), kind: /^\p{N}/u.test(text) ? 'number' : 'letters' }] : [];
}

/** `BigQuery` is also written `bigquery`. */
export function joinedWord(run: string, words: Word[]): Word[] {
  const isCompound = words.length > 1 && words.every(({ kind }) => kind === 'letters');
  return isCompound ? wordsOfPiece(run) : [];
}

/** Every word under which a text can be found. */
export function findableWords(text: string): Word[] {
  const words: Word[] = [];
  for (const run of text.match(RUN) ?? []) {
    if (/^\d{1,20}$/.test(run)) words.push({ text: run, stem: run, kind: 'number' });
    else for (const word of findableInRun(run)) words.push(word);
  }
  return words;
}

const findableInRun = remembering((run) => {
  const words = piecesOf(run).flatMap(wordsOfPiece);
  const characters = words.flatMap(({ kind, text }) => (kind === 'gram' ? [...text].map(toGram) : []));
  return [
    ...words,
    ...[...joinedWord(run, words), ...characters].map((word) => ({ ...word, isAlias: true })),
  ];
});

function pairsOf(characters: string[]): string[] {
  return characters.length === 1 ? characters : characters.slice(1).map((last, at) => characters[at] + last);
}

const toGram = (text: string): Word => ({ text, stem: text, kind: 'gram' });
