import type { BreakingChange, Identity, Impacted } from '../../client/index.ts';
import { assetHeading, IMPACT_COLUMNS, userName } from '../output/assets.ts';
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

export function ownersReached(findings: Finding[]): string[] {
  return [...new Set(findings.flatMap(({ impact }) => impact.flatMap(({ owners }) => owners.map(userName))))];
}

export function verdict(findings: Finding[], { counts }: Tally): string {
  const changes = findings.reduce((sum, { breaking }) => sum + breaking.length, 0);
  if (changes > 0) return `${count(changes, 'breaking change')} in ${count(findings.length, 'asset')}`;
  return counts.failed > 0 ? `${count(counts.failed, 'record')} could not be checked` : 'No breaking changes';
}

export function reach({ impact, impact_truncated }: Finding): string {
  if (impact.length === 0) return 'Reaches no other asset that the catalog knows of.';
  return `Reaches ${impact_truncated ? 'more than ' : ''}${count(impact.length, 'asset')}:`;
}

export const dryRunSummary = (tally: Tally) =>
  `Nothing was written. Applying would give: ${tally.summary()}.`;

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
  yield* tally.closingLines;
  yield dryRunSummary(tally);
}
