import { type Searchable, visitTexts } from '../terms/texts.ts';
import { findableWords, fold, piecesOf, RUN, type Word, wordsOfPiece } from '../terms/words.ts';
import { isFoundBy, type Needle } from './ranking/needles.ts';

type Span = [start: number, end: number];

const MAX_FRAGMENTS = 5;
const FRAGMENT_LENGTH = 160;
const LEAD_LENGTH = 50;

/** For each dotted path that holds a word of the search, up to five pieces of HTML with it in `<em>`. */
export function highlight(asset: Searchable, needles: Needle[], fields: number): Record<string, string[]> {
  const fragments = new Map<string, string[]>();
  const isFound = (word: Word) => needles.some((needle) => isFoundBy(needle, word));
  visitTexts(asset, (text, field, path) => {
    const earlier = fragments.get(path) ?? [];
    if (!(field & fields) || earlier.length === MAX_FRAGMENTS) return;
    const spans = firstSpans(text, isFound);
    if (spans.length > 0) fragments.set(path, [...earlier, toFragment(text, spans)]);
  });
  return Object.fromEntries(fragments);
}

/** The first match, and those close enough to show with it. */
function firstSpans(text: string, isFound: (word: Word) => boolean): Span[] {
  const spans: Span[] = [];
  for (const { 0: run, index } of text.matchAll(RUN)) {
    if (spans[0] && index > spans[0][0] + FRAGMENT_LENGTH) break;
    if (!findableWords(run).some(isFound)) continue;
    const inRun = spansInRun(run, isFound);
    // No piece matches where `BigQuery` was found as `bigquery`.
    for (const [start, end] of inRun.length > 0 ? inRun : [[0, run.length] as Span]) {
      const last = spans.at(-1);
      if (last && last[1] >= index + start) last[1] = Math.max(last[1], index + end);
      else spans.push([index + start, index + end]);
    }
  }
  return spans;
}

function spansInRun(run: string, isFound: (word: Word) => boolean): Span[] {
  let end = 0;
  return piecesOf(run).flatMap((piece): Span[] => {
    const start = run.indexOf(piece, end);
    end = start + piece.length;
    const words = wordsOfPiece(piece);
    if (words[0]?.kind === 'gram') return gramSpans(piece, start, isFound);
    return words.some(isFound) ? [[start, end]] : [];
  });
}

function gramSpans(piece: string, offset: number, isFound: (word: Word) => boolean): Span[] {
  return [...piece.matchAll(/(.)(?=(.?))/gu)].flatMap(({ 1: first = '', 2: second = '', index }): Span[] => {
    const gram = [first + second, first].find((text) =>
      isFound({ text: fold(text), stem: fold(text), kind: 'gram' }),
    );
    return gram ? [[offset + index, offset + index + gram.length]] : [];
  });
}

function toFragment(text: string, spans: Span[]): string {
  const start = text.length > FRAGMENT_LENGTH ? Math.max(0, (spans[0]?.[0] ?? 0) - LEAD_LENGTH) : 0;
  const end = Math.min(text.length, start + FRAGMENT_LENGTH);
  const html = (from: number, to: number) => escapeHtml(text.slice(from, Math.min(to, end)));
  let fragment = start > 0 ? '…' : '';
  let copied = start;
  for (const [from, to] of spans.filter(([from]) => from < end)) {
    fragment += `${html(copied, from)}<em>${html(from, to)}</em>`;
    copied = to;
  }
  return fragment + html(copied, end) + (end < text.length ? '…' : '');
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Also drops the half of a character that a cut has left. */
const escapeHtml = (text: string) => text.replace(/[&<>"'\p{Surrogate}]/gu, (sign) => ENTITIES[sign] ?? '');
