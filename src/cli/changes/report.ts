import { phrasesOf, type Show, subjectOf, verbOf } from '../../client/change-phrases.ts';
import type { AssetChange } from '../../client/index.ts';
import { groupBy } from '../../platform/collections.ts';
import { code } from '../output/markdown.ts';
import { color } from '../output/terminal.ts';
import { count, printable } from '../output/text.ts';

export interface Report {
  /** Such as "since 2026-01-31T09:00:00Z". */
  period: (show: Show) => string;
  /** The changes to list, the breaking ones first. */
  changes: AssetChange[];
  /** Of all changes, listed or not: by `verbOf`, and `breaking`. */
  counts: Record<string, number>;
  total: number;
  /** Whether counting stopped before the end. */
  isPartial: boolean;
}

const VERBS = ['renamed', 'deleted', 'created', 'restored', 'updated'];
/** The most that GitHub takes in a comment, less room for the last lines. */
const MAX_MARKDOWN_BYTES = 65_536 - 500;

function headline({ period, counts, total, isPartial }: Report, show: Show): string {
  if (total === 0) return `Nothing changed ${period(show)}.`;
  const parts = VERBS.flatMap((verb) => (counts[verb] ? `${counts[verb]} ${verb}` : []));
  const breaking = counts.breaking ? `${counts.breaking} breaking` : 'None breaking';
  const assets = `${isPartial ? 'At least ' : ''}${count(total, 'asset')}`;
  return `${assets} changed ${period(show)}: ${parts.join(', ')}. ${breaking}.`;
}

function sectionsOf(changes: AssetChange[]): [string, AssetChange[]][] {
  const groups = groupBy(changes, (change): string =>
    change.breaking.length > 0 ? 'breaking' : verbOf(change),
  );
  return ['breaking', ...VERBS].flatMap((name) => {
    const members = groups.get(name);
    return members ? [[name.replace(/^./, (letter) => letter.toUpperCase()), members]] : [];
  });
}

export function* assetLines(change: AssetChange): Generator<string> {
  yield `  ${verbOf(change).padEnd(8)} ${color.bold(subjectOf(change, printable))}`;
  for (const { text, isBreaking } of phrasesOf(change, printable))
    yield `           ${isBreaking ? color.yellow(`! ${text}`) : text}`;
}

export function* textReport(report: Report): Generator<string> {
  yield headline(report, printable);
  for (const [title, changes] of sectionsOf(report.changes)) {
    yield* ['', title];
    for (const change of changes) yield* assetLines(change);
  }
  const left = report.total - report.changes.length;
  if (left > 0) yield* ['', `${leftOut(left, report)} --all shows them.`];
}

export function markdownReport(report: Report): string[] {
  const lines = ['## Catalog changes', '', headline(report, code)];
  let [bytes, listed] = [Buffer.byteLength(lines.join('\n')), 0];
  const items = sectionsOf(report.changes).flatMap(([title, changes]) =>
    changes.map((change, index) => [
      ...(index === 0 ? ['', `### ${title}`, ''] : []),
      `- ${title === 'Breaking' ? `**${verbOf(change)}** ` : ''}${subjectOf(change, code)}`,
      ...phrasesOf(change, code).map(
        ({ text, isBreaking }) => `  - ${isBreaking ? '**breaking:** ' : ''}${text}`,
      ),
    ]),
  );
  for (const item of items) {
    bytes += Buffer.byteLength(item.join('\n')) + 1;
    if (bytes > MAX_MARKDOWN_BYTES) break;
    lines.push(...item);
    listed++;
  }
  const left = report.total - listed;
  return left > 0 ? [...lines, '', `${leftOut(left, report)} \`cairn changes --all\` shows them.`] : lines;
}

const leftOut = (left: number, { isPartial }: Report) =>
  `Left out: ${isPartial ? 'at least ' : ''}${count(left, 'more asset')}.`;
