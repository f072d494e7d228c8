import { IMPACT_COLUMNS, kindOf } from '../output/assets.ts';
import { code, markdownTable } from '../output/markdown.ts';
import { cellsOf } from '../output/table.ts';
import { count } from '../output/text.ts';
import { dryRunSummary, type Finding, ownersReached, reach, verdict } from './check-report.ts';
import type { Tally } from './tally.ts';

/** The most that GitHub takes in a comment. Counted in bytes, which are never fewer than characters. */
const MAX_BYTES = 65_536;
/** The share of each list around the findings: failures, warnings and owners. */
const SIDE_BYTES = 6_000;
const CLOSING_BYTES = 500;
/** Rows of each list in a finding. The first of these that lets every finding in is used. */
const ROW_LIMITS = [50, 20, 10, 5, 3];
const LONGEST_TEXT = 300;

const bytesOf = (lines: string[]) => lines.reduce((sum, line) => sum + Buffer.byteLength(line) + 1, 0);

const span = (text: string) =>
  code(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).replace(/[\ud800-\udbff]$/, '')}…` : text);

/** The check as a pull request's comment. What does not fit is left out, and the comment says so. */
export function markdownReport(findings: Finding[], tally: Tally): string[] {
  const head = [`## ${verdict(findings, tally)}`, ''];
  const tail = [
    ...noticeTable(
      'Not checked',
      'Error',
      tally.failures.map(({ place, error }) => [place, error]),
      tally.counts.failed,
    ),
    ...noticeTable(
      'Warnings',
      'Warning',
      tally.warnings.map(({ place, warning }) => [place, warning]),
      tally.warningCount,
    ),
    ...ownersLine(ownersReached(findings)),
    ...tally.closingLines.flatMap((line) => [line, '']),
    dryRunSummary(tally),
  ];
  return [
    ...head,
    ...fitFindings(findings, MAX_BYTES - bytesOf(head) - bytesOf(tail) - CLOSING_BYTES),
    ...tail,
  ];
}

function fitFindings(findings: Finding[], room: number): string[] {
  // If some must be left out, let it be those that reach nothing.
  const ordered = findings.toSorted((a, b) => Math.sign(b.impact.length) - Math.sign(a.impact.length));
  let [rows, sections]: [number, string[][]] = [0, []];
  for (rows of ROW_LIMITS) {
    sections = takeWhileFits(ordered, (finding) => section(finding, rows), room);
    if (sections.length === ordered.length) break;
  }
  const [shown, omitted] = [ordered.slice(0, sections.length), ordered.slice(sections.length)];
  const beyond = (list: unknown[]) => Math.max(0, list.length - rows);
  const omittedRows = shown.reduce((sum, { breaking, impact }) => sum + beyond(breaking) + beyond(impact), 0);
  const leftOut = [
    ...(omittedRows > 0 ? [`${count(omittedRows, 'row')} of the lists above`] : []),
    ...(omitted.length > 0 ? [`${count(omitted.length, 'more asset')} with breaking changes`] : []),
  ];
  const closing = `Left out, to fit in a comment: ${leftOut.join(', and ')}. \`--json\` gives all.`;
  return [...sections.flat(), ...(leftOut.length > 0 ? [closing, ''] : [])];
}

function takeWhileFits<Item>(items: Item[], render: (item: Item) => string[], room: number): string[][] {
  const taken: string[][] = [];
  let left = room;
  for (const item of items) {
    const lines = render(item);
    left -= bytesOf(lines);
    if (left < 0) break;
    taken.push(lines);
  }
  return taken;
}

function section(finding: Finding, rows: number): string[] {
  const { asset, place, breaking, impact } = finding;
  const cells = cellsOf(IMPACT_COLUMNS, impact.slice(0, rows)).map((row) => row.map(span));
  const titles = IMPACT_COLUMNS.map(({ title }) => title);
  return [
    ...[`### ${span(asset.urn)}`, '', `${span(kindOf(asset))} at ${span(place)}`, ''],
    ...breaking.slice(0, rows).map(({ message }) => `- ${span(message)}`),
    ...['', ...andMore(breaking.length - rows), reach(finding), ''],
    ...(impact.length > 0 ? [...markdownTable(titles, cells), '', ...andMore(impact.length - rows)] : []),
  ];
}

function noticeTable(heading: string, title: string, notices: string[][], total: number): string[] {
  if (total === 0) return [];
  const [header = '', rule = '', ...all] = markdownTable(
    ['Place', title],
    notices.map((row) => row.map(span)),
  );
  const rows = takeWhileFits(all, (row) => [row], SIDE_BYTES).flat();
  return [`### ${heading}`, '', header, rule, ...rows, '', ...andMore(total - rows.length)];
}

function ownersLine(owners: string[]): string[] {
  if (owners.length === 0) return [];
  const shown = takeWhileFits(owners, (owner) => [` ${span(owner)}`], SIDE_BYTES).flat();
  const more = owners.length > shown.length ? `, and ${owners.length - shown.length} more` : '';
  return [`**Owners to tell:**${shown.join(',')}${more}`, ''];
}

const andMore = (number: number) => (number > 0 ? [`And ${number} more.`, ''] : []);
