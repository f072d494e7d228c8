import type { Folded } from '../graph/fold.ts';
import { NO_COLUMN } from '../graph/trace.ts';

/** The columns that a box lists. */
export interface Rows {
  names: string[];
  /** How many more it has. They share one last row. */
  more: number;
}

export interface Openings {
  /** The nodes that the reader opened, with the columns that the catalog has for each. */
  open: ReadonlyMap<string, string[]>;
  /** The open nodes that list all their columns. */
  whole: ReadonlySet<string>;
  /** The traced columns of each node, which are always listed. */
  traced?: ReadonlyMap<string, ReadonlySet<string>>;
}

const FEW_ROWS = 10;
const MAX_ROWS = 500;

const lower = (name: string) => name.toLowerCase();

/**
 * An open box lists its first columns, or all. Every other box lists those that are tied to a row of a box nearer
 * to the root, or of an open one, so that a line can be followed from end to end.
 */
export function chooseRows({ nodes, edges }: Folded, { open, whole, traced }: Openings): Map<string, Rows> {
  const chosen = new Map<string, Rows>();
  const listed = new Map<string, Set<string>>();
  const openFirst = nodes.toSorted((a, b) => Number(open.has(b.key)) - Number(open.has(a.key)));
  for (const { key } of openFirst) {
    const ends = edges.flatMap(({ source, target, columns }) => [
      ...(source === key
        ? columns.map(({ from, to, rows }) => ({ own: from, node: target, other: to, rows }))
        : []),
      ...(target === key
        ? columns.map(({ from, to }) => ({ own: to, node: source, other: from, rows: false }))
        : []),
    ]);
    const namesOf = (list: typeof ends) => list.flatMap(({ own }) => (own && own !== NO_COLUMN ? own : []));
    const tied = namesOf(
      ends.filter(({ node, other, rows }) =>
        other ? listed.get(node)?.has(lower(other)) : rows && open.has(node),
      ),
    );
    const wanted = traced ? [...(traced.get(key) ?? [])] : tied;
    const all = distinct([
      ...(open.get(key) ?? []),
      ...(traced && !open.has(key) ? [] : namesOf(ends)),
      ...wanted,
    ]);
    const candidates = open.has(key) ? [...wanted, ...namesOf(ends), ...all] : wanted;
    const kept = new Set(
      distinct(candidates)
        .slice(0, whole.has(key) && open.has(key) ? MAX_ROWS : FEW_ROWS)
        .map(lower),
    );
    if (kept.size === 0) continue;
    listed.set(key, kept);
    chosen.set(key, { names: all.filter((name) => kept.has(lower(name))), more: all.length - kept.size });
  }
  return chosen;
}

/** A mapping may spell a column in another letter case than its table does. The first spelling stays. */
function distinct(names: string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => !seen.has(lower(name)) && seen.add(lower(name)));
}
