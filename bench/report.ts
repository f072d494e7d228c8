import { median, type Sample } from './drive.ts';

/** A measured number. With `range`, it is the median of those values. */
interface Figure {
  value: number;
  range?: number[];
  unit?: string;
}

export type Cell = string | Figure;

export const figure = (value: number) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export function valuesOf(samples: Sample[] | undefined, key: keyof Sample, scale = 1): number[] {
  return samples?.map((sample) => sample[key] * scale) ?? [];
}

export const measured = (value: number): Cell => ({ value });

/** The median of the rounds, and their range. */
export function spread(values: number[]): Cell {
  return values.length > 0 ? { value: median(values), range: values } : '';
}

export function ratio(over: number[], under: number[]): Cell {
  return over.length > 0 && under.length > 0 ? { value: median(over) / median(under), unit: ' ×' } : '';
}

function textOf(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  const { value, range, unit = '' } = cell;
  const bounds = range ? ` (${figure(Math.min(...range))}–${figure(Math.max(...range))})` : '';
  return figure(value) + unit + bounds;
}

/** By title: each table's headings, and its rows in each run. */
const tables = new Map<string, { headings: string[]; runs: Cell[][][] }>();

const printRow = (cells: Cell[]) => void process.stdout.write(`| ${cells.map(textOf).join(' | ')} |\n`);

function printHead(title: string, headings: string[]): void {
  process.stdout.write(`\n${title}\n\n`);
  printRow(headings);
  printRow(headings.map(() => '---'));
}

/** Starts a Markdown table, and gives the way to add a row. Rows appear as they are measured. */
export function printTable(title: string, ...headings: string[]) {
  const rows: Cell[][] = [];
  tables.set(title, { headings, runs: [...(tables.get(title)?.runs ?? []), rows] });
  printHead(title, headings);
  return (...cells: Cell[]) => {
    rows.push(cells);
    printRow(cells);
  };
}

/** Prints every table again, with each figure as the median of the runs and their range. */
export function printMedians(): void {
  for (const [title, { headings, runs }] of tables) {
    printHead(title, headings);
    for (const [row, cells] of (runs[0] ?? []).entries())
      printRow(cells.map((_, column) => acrossRuns(runs.map((rows) => rows[row]?.[column] ?? ''))));
  }
}

function acrossRuns(cells: Cell[]): Cell {
  const figures = cells.filter((cell) => typeof cell !== 'string');
  if (figures.length < cells.length) return [...new Set(cells.map(textOf))].join(' / ');
  const range = figures.map(({ value }) => value);
  return { value: median(range), range, unit: figures[0]?.unit };
}
