import { median, type Sample } from './drive.ts';

export const figure = (value: number) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export function valuesOf(samples: Sample[] | undefined, key: keyof Sample, scale = 1): number[] {
  return samples?.map((sample) => sample[key] * scale) ?? [];
}

/** The median of the rounds, and their range. */
export function spread(values: number[]): string {
  if (values.length === 0) return '';
  return `${figure(median(values))} (${figure(Math.min(...values))}–${figure(Math.max(...values))})`;
}

export function ratio(over: number[], under: number[]): string {
  return over.length > 0 && under.length > 0 ? `${figure(median(over) / median(under))} ×` : '';
}

/** Starts a Markdown table, and gives the way to add a row. Rows appear as they are measured. */
export function printTable(title: string, ...headings: string[]) {
  const printRow = (...cells: string[]) => void process.stdout.write(`| ${cells.join(' | ')} |\n`);
  process.stdout.write(`\n${title}\n\n`);
  printRow(...headings);
  printRow(...headings.map(() => '---'));
  return printRow;
}
