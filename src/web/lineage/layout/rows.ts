import type { Folded } from '../graph/fold.ts';
import type { GraphEdge } from '../graph/graph.ts';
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
  /** By node, the place of each listed column. */
  const places = new Map<string, Map<string, number>>();
  // A join or a filter meets an open box at its head, above the rows.
  const placeOfOther = ({ node, other, rows }: End) =>
    other ? places.get(node)?.get(lower(other)) : rows && open.has(node) ? -1 : undefined;

  for (const { key } of nodes.toSorted((a, b) => Number(open.has(b.key)) - Number(open.has(a.key)))) {
    const ends = endsAt(key, edges);
    const mapped = ends.map(({ own }) => own);
    // In the order of the rows at their other ends, so that few lines cross.
    const tied = ends
      .filter((end) => placeOfOther(end) !== undefined)
      .sort((a, b) => (placeOfOther(a) ?? 0) - (placeOfOther(b) ?? 0));
    const wanted = traced ? [...(traced.get(key) ?? [])] : tied.map(({ own }) => own);
    const known = open.get(key);
    const all = distinct([...(known ?? []), ...wanted, ...(known || !traced ? mapped : [])]);
    const limit = known && whole.has(key) ? MAX_ROWS : FEW_ROWS;
    const kept = new Set(
      distinct(known ? [...wanted, ...mapped, ...all] : wanted)
        .slice(0, limit)
        .map(lower),
    );
    if (kept.size === 0) continue;

    const names = all.filter((name) => kept.has(lower(name)));
    places.set(key, new Map(names.map((name, index) => [lower(name), index])));
    chosen.set(key, { names, more: all.length - names.length });
  }
  return chosen;
}

/** A mapping, as one of its nodes sees it: its own column, and the node and the column at the other end. */
interface End {
  own: string;
  node: string;
  other?: string;
  rows?: boolean;
}

function endsAt(key: string, edges: GraphEdge[]): End[] {
  const ends = edges.flatMap(({ source, target, columns }): End[] => [
    ...(source === key
      ? columns.map(({ from, to, rows }) => ({ own: from, node: target, other: to, rows }))
      : []),
    ...(target === key ? columns.map(({ from, to = '' }) => ({ own: to, node: source, other: from })) : []),
  ]);
  return ends.filter(({ own }) => own !== '' && own !== NO_COLUMN);
}

/** A mapping may spell a column in another letter case than its table does. The first spelling stays. */
function distinct(names: string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => !seen.has(lower(name)) && seen.add(lower(name)));
}
