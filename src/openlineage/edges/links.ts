import type { Identity } from '../../model/identity.ts';

/**
 * One thing that an event says about lineage. Links are stored as they were said, and `edgesOf` turns a
 * run's links into edges.
 *
 * | Fields                        | Meaning                                    |
 * |-------------------------------|--------------------------------------------|
 * | `input`, or `output`          | The job reads it, or writes it             |
 * | `input`, `output`             | The one feeds the other                    |
 * | `input`, `from`, `output`     | The column decides which rows `output` has |
 * | and `to`                      | The column feeds that column of `output`   |
 */
export interface Link {
  input?: Identity;
  from?: string;
  output?: Identity;
  to?: string;
  /** In place of deciding rows: the SQL names `from`, and nothing comes of it. */
  isUnused?: true;
  /** The facet that said it. Absent for `inputs`, `outputs` and `columnLineage`. */
  facet?: 'lineage' | 'sql';
}

export const linkKey = ({ input, from, output, to, isUnused, facet }: Link) =>
  [input?.urn, from, output?.urn, to, isUnused, facet].join('\0');

export const namesInLinks = (links: Link[]): Identity[] =>
  links.flatMap(({ input, output }) => [input ?? [], output ?? []].flat());
