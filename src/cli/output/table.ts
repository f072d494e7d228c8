import { color } from './terminal.ts';
import { printable } from './text.ts';
import { truncate, widthOf } from './width.ts';

interface Heading {
  title: string;
  /** Prose, which may be cut to fit the terminal. What people copy, such as a URN, never is. */
  shrinks?: boolean;
}

export interface Column<Row> extends Heading {
  value(row: Row): string;
}

const GAP = '  ';
const NARROWEST = 12;
/** One long value sticks out of its own row rather than widening every row. */
const WIDEST = 100;

export const tabSeparated = (cells: string[]) => cells.map(printable).join('\t');

export const cellsOf = <Row>(columns: Column<Row>[], rows: Row[]) =>
  rows.map((row) => columns.map(({ value }) => value(row)));

const terminalWidth = () => (process.stdout.isTTY && process.stdout.columns) || Number.POSITIVE_INFINITY;

/** Rows under a header. A column that is empty throughout is left out. */
export function alignedTable(
  headings: Heading[],
  rows: string[][],
  indent = '',
  room = terminalWidth(),
): string[] {
  if (rows.length === 0) return [];
  const columns = headings
    .map(({ title, shrinks }, index) => {
      const cells = [title.toUpperCase(), ...rows.map((row) => printable(row[index] ?? ''))];
      return {
        cells,
        shrinks,
        width: cells.reduce((widest, cell) => Math.max(widest, cappedWidth(cell)), 0),
      };
    })
    .filter(({ cells }) => cells.slice(1).some(Boolean));
  shrinkToFit(columns, room - indent.length - GAP.length * (columns.length - 1));

  const line = (index: number) =>
    columns
      .map(({ cells, width, shrinks }) => {
        const whole = cells[index] ?? '';
        const cell = shrinks && Number.isFinite(room) ? truncate(whole, width) : whole;
        return cell + ' '.repeat(Math.max(0, width - cappedWidth(cell)));
      })
      .join(GAP)
      .trimEnd();
  return [indent + color.dim(line(0)), ...rows.map((_, index) => indent + line(index + 1))];
}

const cappedWidth = (cell: string) => Math.min(WIDEST, widthOf(cell.slice(0, 4 * WIDEST)));

function shrinkToFit(columns: { width: number; shrinks?: boolean }[], room: number): void {
  for (let excess = columns.reduce((sum, { width }) => sum + width, -room); excess > 0; excess--) {
    const [widest] = columns.filter(({ shrinks }) => shrinks).sort((a, b) => b.width - a.width);
    if (!widest || widest.width <= NARROWEST) return;
    widest.width--;
  }
}
