import { commonItems } from '../lib/common-items.ts';
import { highlight, linesOf, type Token } from './tokens.ts';

export interface Line {
  tokens: Token[];
  /** Its number in each text that has it. */
  before?: number;
  after?: number;
  look?: 'added' | 'removed' | 'marked';
}

/** Enough for 2,000 lines between the first change and the last. Past it, they all count as changed. */
const MAX_PAIRS = 4_000_000;

export function numberLines(sql: string, isMarked?: (token: Token) => boolean): Line[] {
  return highlight(sql).map((tokens, index) => ({
    tokens,
    after: index + 1,
    look: isMarked && tokens.some(isMarked) ? 'marked' : undefined,
  }));
}

/** The lines of both texts in one list, with what was removed before what was added in its place. */
export function diffLines(from: string, to: string): Line[] {
  const [old, current] = [from ? highlight(from) : [], to ? highlight(to) : []];
  const pairs = commonItems(from ? linesOf(from) : [], to ? linesOf(to) : [], MAX_PAIRS);
  const lines: Line[] = [];
  let [i, j] = [0, 0];
  for (const [nextI, nextJ] of [...pairs, [old.length, current.length] as const]) {
    for (; i < nextI; i++) lines.push({ tokens: old[i] ?? [], before: i + 1, look: 'removed' });
    for (; j < nextJ; j++) lines.push({ tokens: current[j] ?? [], after: j + 1, look: 'added' });
    if (i < old.length) lines.push({ tokens: current[j] ?? [], before: ++i, after: ++j });
  }
  return lines;
}

const CONTEXT = 3;

/** Cuts lines into runs that are near a line with a look, and runs that are not and can be folded away. */
export function foldLines(lines: Line[]): { isFolded: boolean; lines: Line[] }[] {
  if (!lines.some(({ look }) => look)) return [{ isFolded: false, lines }];
  const runs: ReturnType<typeof foldLines> = [];
  for (const [index, line] of lines.entries()) {
    const isFolded = !lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ look }) => look);
    const last = runs.at(-1);
    if (last?.isFolded === isFolded) last.lines.push(line);
    else runs.push({ isFolded, lines: [line] });
  }
  // The button for a short run would take as much room as the run.
  return runs.map((run) => ({ ...run, isFolded: run.isFolded && run.lines.length > 2 }));
}
