import { color } from './terminal.ts';
import { printable } from './text.ts';
import { truncate, widthOf } from './width.ts';

export interface Column<Row> {
  title: string;
  value(row: Row): string;
  /** Prose, which may be cut to fit the terminal. What people copy, such as a URN, never is. */
  shrinks?: boolean;
}

const GAP = '  ';
const NARROWEST = 12;
/** One long value sticks out of its own row rather than widening every row. */
const WIDEST = 100;

/** Aligned under a header on a terminal. In a pipe, whole values between tabs, for `cut` and `awk`. */
export function table<Row>(columns: Column<Row>[], rows: Row[]): string[] {
  if (process.stdout.isTTY) return alignedTable(columns, rows, process.stdout.columns || 80);
  return rows.map((row) => columns.map((column) => printable(column.value(row))).join('\t'));
}

export function alignedTable<Row>(columns: Column<Row>[], rows: Row[], room: number): string[] {
  if (rows.length === 0) return [];
  const filled = columns
    .map(({ title, value, shrinks }) => {
      const cells = [title.toUpperCase(), ...rows.map((row) => printable(value(row)))];
      const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell.slice(0, WIDEST))), 0);
      return { cells, width, shrinks };
    })
    .filter(({ cells }) => cells.slice(1).some(Boolean));
  shrinkToFit(filled, room - GAP.length * (filled.length - 1));
  const line = (index: number) =>
    filled
      .map(({ cells, width, shrinks }) => {
        const cell = shrinks ? truncate(cells[index] ?? '', width) : (cells[index] ?? '');
        return cell + ' '.repeat(Math.max(0, width - widthOf(cell.slice(0, WIDEST))));
      })
      .join(GAP)
      .trimEnd();
  return [color.dim(line(0)), ...rows.map((_, index) => line(index + 1))];
}

function shrinkToFit(columns: { width: number; shrinks?: boolean }[], room: number): void {
  for (let excess = columns.reduce((sum, { width }) => sum + width, -room); excess > 0; excess--) {
    const [widest] = columns.filter(({ shrinks }) => shrinks).sort((a, b) => b.width - a.width);
    if (!widest || widest.width <= NARROWEST) return;
    widest.width--;
  }
}
