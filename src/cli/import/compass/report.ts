import type { ImportCounts } from '../../../client/index.ts';
import { alignedTable } from '../../output/table.ts';
import { count, printable } from '../../output/text.ts';
import type { Findings } from './findings.ts';

/** One namespace, counted in Compass, and in Cairn before and after the import. */
export interface Comparison {
  namespace: string;
  /** Absent for the caller's own. */
  organization?: string;
  compass: ImportCounts;
  before: ImportCounts;
  cairn: ImportCounts;
}

const kindsOf = ({ compass }: Comparison) => Object.keys(compass) as (keyof ImportCounts)[];
const labelOf = (kind: string) => kind.replace('_', ' ');

/** Cairn may well have more: what was made there, and what Compass has lost since an earlier import. */
export const shortfallsOf = (one: Comparison) =>
  kindsOf(one).filter((kind) => one.cairn[kind] < one.compass[kind]);

export function toJson(one: Comparison) {
  const { before, ...rest } = one;
  const added = kindsOf(one).map((kind) => [kind, one.cairn[kind] - before[kind]]);
  return { ...rest, added: Object.fromEntries(added) };
}

export function* reportLines(comparisons: Comparison[], { failed, times }: Findings): Generator<string> {
  for (const one of comparisons) {
    const { namespace, organization, compass, before, cairn } = one;
    const into = organization ? `, into the organization ${organization}` : '';
    if (comparisons.length > 1) yield printable(`Namespace ${namespace}${into}:`);
    const rows = kindsOf(one).map((kind) => {
      const missing = compass[kind] - cairn[kind];
      const figures = [compass[kind], cairn[kind], cairn[kind] - before[kind], missing > 0 ? missing : ''];
      return [labelOf(kind), ...figures.map(String)];
    });
    yield* alignedTable(
      ['', 'Compass', 'Cairn', 'Added', 'Missing'].map((title) => ({ title })),
      rows,
    );
    yield '';
  }
  const estimated = times.recovered + times.interpolated;
  if (estimated > 0) {
    yield `Estimated the time of ${count(estimated, 'version')}, for which Compass stored none or a wrong one: ` +
      `${times.recovered} found in other rows, ${times.interpolated} put between their neighbours.`;
  }
  const short = [...new Set(comparisons.flatMap(shortfallsOf))].map(labelOf);
  if (failed > 0) yield `${count(failed, 'record')} could not be carried; the errors above say why.`;
  if (short.length === 0) yield 'The counts agree: Cairn has at least as many of each kind as Compass.';
  else if (failed === 0) {
    yield `Cairn has fewer ${short.join(', ')}. What is removed or changed in Cairn is not imported a second time.`;
  }
}
