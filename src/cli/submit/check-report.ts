import type { BreakingChange, Identity, Impacted } from '../../client/index.ts';
import { assetHeading, IMPACT_COLUMNS, kindOf, userName } from '../output/assets.ts';
import { code, markdownTable } from '../output/markdown.ts';
import { alignedTable, cellsOf } from '../output/table.ts';
import { color } from '../output/terminal.ts';
import { count, printable } from '../output/text.ts';
import type { Tally } from './tally.ts';

/** The breaking changes to one asset, and what they reach. */
export interface Finding {
  place: string;
  asset: Identity;
  breaking: BreakingChange[];
  impact: Impacted[];
  impact_truncated: boolean;
}

/** A pull request's comment has a size limit. */
const MARKDOWN_ROWS = 50;

export function ownersReached(findings: Finding[]): string[] {
  return [...new Set(findings.flatMap(({ impact }) => impact.flatMap(({ owners }) => owners.map(userName))))];
}

function verdict(findings: Finding[], { counts }: Tally): string {
  const changes = findings.reduce((sum, { breaking }) => sum + breaking.length, 0);
  if (changes > 0) return `${count(changes, 'breaking change')} in ${count(findings.length, 'asset')}`;
  return counts.failed > 0 ? `${count(counts.failed, 'record')} could not be checked` : 'No breaking changes';
}

function reach({ impact, impact_truncated }: Finding): string {
  if (impact.length === 0) return 'Reaches no other asset that the catalog knows of.';
  return `Reaches ${impact_truncated ? 'more than ' : ''}${count(impact.length, 'asset')}:`;
}

const dryRunSummary = (tally: Tally) => `Nothing was written. Applying would give: ${tally.summary()}.`;

export function* textReport(findings: Finding[], tally: Tally): Generator<string> {
  for (const finding of findings) {
    yield `${assetHeading(finding.asset)} at ${printable(finding.place)}`;
    for (const { message } of finding.breaking) yield `  ${color.red(`! ${printable(message)}`)}`;
    yield `  ${reach(finding)}`;
    yield* alignedTable(IMPACT_COLUMNS, cellsOf(IMPACT_COLUMNS, finding.impact), '    ');
    yield '';
  }
  const owners = ownersReached(findings);
  const passed = findings.length === 0 && tally.counts.failed === 0;
  yield (passed ? color.green : color.red)(`${verdict(findings, tally)}.`);
  if (owners.length > 0) yield `Owners to tell: ${printable(owners.join(', '))}`;
  yield dryRunSummary(tally);
}

export function* markdownReport(findings: Finding[], tally: Tally): Generator<string> {
  yield* [`## ${verdict(findings, tally)}`, ''];
  for (const finding of findings) yield* markdownFinding(finding);
  if (tally.failures.length > 0) {
    const rows = tally.failures.map(({ place, error }) => [code(place), code(error)]);
    yield* ['### Not checked', '', ...shortTable(['Place', 'Error'], rows, tally.counts.failed)];
  }
  const owners = ownersReached(findings);
  if (owners.length > 0) yield* [`**Owners to tell:** ${owners.map(code).join(', ')}`, ''];
  yield dryRunSummary(tally);
}

function* markdownFinding(finding: Finding): Generator<string> {
  const { asset, place, breaking, impact } = finding;
  yield* [`### ${code(asset.urn)}`, '', `${code(kindOf(asset))} at ${code(place)}`, ''];
  for (const { message } of breaking) yield `- ${code(message)}`;
  yield* ['', reach(finding), ''];
  if (impact.length === 0) return;
  const rows = cellsOf(IMPACT_COLUMNS, impact).map((cells) => cells.map(code));
  const titles = IMPACT_COLUMNS.map(({ title }) => title);
  yield* shortTable(titles, rows, rows.length);
}

function shortTable(titles: string[], rows: string[][], total: number): string[] {
  const more = total > MARKDOWN_ROWS ? [`And ${total - MARKDOWN_ROWS} more.`, ''] : [];
  return [...markdownTable(titles, rows.slice(0, MARKDOWN_ROWS)), '', ...more];
}
