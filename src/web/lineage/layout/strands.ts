import type { ColumnMapping } from '../../../client/index.ts';
import { outermost, overlaps } from '../../lib/columns.ts';
import { NO_COLUMN } from '../graph/trace.ts';

/** Of the row that stands for the columns which a box does not list. */
export const MORE_HEIGHT = 24;

/** `rows`: a join, a filter or a grouping. `read`: only named. `unmapped`: any column may pass. */
type Look = 'plain' | 'value' | 'rows' | 'read' | 'unmapped';

/** One line of an edge. Each end is so far below the top of its box, and names its row if it has one. */
export interface Strand {
  look: Look;
  from: { y: number; column?: string };
  to: { y: number; column?: string };
}

/** What a line can meet on the side of a box. */
interface Face {
  headHeight: number;
  rows: { name: string; height: number }[];
  moreRows: number;
  isOpen?: boolean;
  isGroup?: boolean;
}

/** Between two closed boxes an edge is one line. Otherwise each mapping is, and a closed box takes it at its head. */
export function strandsOf(
  mappings: ColumnMapping[],
  source: Face,
  target: Face,
  isTracing: boolean,
): Strand[] {
  const [from, to] = [anchorsOf(source), anchorsOf(target)];
  const whole = (look: Look) => [{ look, from: from(), to: to() }];
  if (source.isGroup || target.isGroup) return whole('plain');
  if (mappings.length === 0) return whole(isTracing || source.isOpen || target.isOpen ? 'unmapped' : 'plain');

  const strands = new Map<string, Strand>();
  for (const mapping of mappings) {
    const look = mapping.to ? 'value' : mapping.rows ? 'rows' : 'read';
    const strand: Strand = { look, from: from(mapping.from), to: to(mapping.to) };
    if (isTracing || strand.from.column || strand.to.column)
      strands.set(`${look} ${strand.from.y} ${strand.to.y}`, strand);
  }
  if (strands.size > 0) return [...strands.values()];
  const onlyDecidesRows = mappings.some(({ rows }) => rows) && !mappings.some(({ to }) => to);
  return whole(onlyDecidesRows ? 'rows' : 'plain');
}

/** Gives the place where a line meets a box: at the column's row, else at "more columns", else at its head. */
function anchorsOf({ headHeight, rows, moreRows }: Face) {
  const anchors = new Map<string, Strand['from']>();
  let top = headHeight;
  for (const { name, height } of rows) {
    const anchor = { y: top + height / 2, column: name };
    anchors.set(name.toLowerCase(), anchor);
    // A mapping of `address` meets a box that lists only `address.city`, and the other way round.
    if (!anchors.has(outermost(name))) anchors.set(outermost(name), anchor);
    top += height;
  }
  const head = { y: headHeight / 2 };
  const rest = moreRows > 0 ? { y: top + MORE_HEIGHT / 2 } : head;
  return (column?: string): Strand['from'] => {
    if (!column || column === NO_COLUMN) return head;
    const anchor = anchors.get(column.toLowerCase()) ?? anchors.get(outermost(column));
    return anchor && overlaps(anchor.column ?? '', column) ? anchor : rest;
  };
}
