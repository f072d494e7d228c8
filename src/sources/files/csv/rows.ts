import { type CsvError, parse } from 'csv-parse';
import { InputError, placeIn } from '../input.ts';
import type { Header } from './header.ts';

export interface Row {
  /** Where it starts: a quoted cell may hold line breaks. */
  line: number;
  cells: string[];
}

/** Without a limit, one stray quote would pull the rest of the file into memory. */
const MAX_ROW_BYTES = 8 * 1024 * 1024;

/** The rows below the header, from the text of the whole file. */
export async function* readRows(file: string, chunks: AsyncIterable<string>, header: Header) {
  // Rows are collected here because a stream that fails discards those it still holds.
  const ready: Row[] = [];
  let line = header.line + 1;
  const parser = parse({
    delimiter: header.delimiter,
    record_delimiter: '\n',
    max_record_size: MAX_ROW_BYTES,
    relax_column_count: true,
    // Together these take a quote inside a bare cell as text, and still refuse text after a closing quote.
    relax_quotes: true,
    trim: true,
    on_record: (cells, { lines }) => {
      ready.push({ line, cells: cells.map((cell) => cell.trim()) });
      line = header.line + lines + 1;
      return null;
    },
  }).on('error', () => {});

  async function* drain(feed: (done: (error?: Error | null) => void) => void): AsyncGenerator<Row> {
    const error = await new Promise<Error | null | undefined>(feed);
    yield* ready.splice(0);
    if (error) throw new InputError(placeIn(file, line), explain(error as CsvError, header));
  }

  for await (const chunk of afterLine(header.line, chunks)) yield* drain((done) => parser.write(chunk, done));
  yield* drain((done) => parser.end(done));
}

/** A title may hold a stray quote, so the parser never sees what stands above the rows. */
async function* afterLine(lines: number, chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let left = lines;
  for await (const chunk of chunks) {
    if (left === 0) yield chunk;
    else {
      const parts = chunk.split('\n');
      const skipped = Math.min(left, parts.length - 1);
      left -= skipped;
      if (left === 0) yield parts.slice(skipped).join('\n');
    }
  }
}

function explain({ code, message, index }: CsvError, { headings }: Header): string {
  const field = headings[Number(index)] || 'a cell';
  if (code === 'CSV_MAX_RECORD_SIZE') return `${field}: runs on for over 8 MiB; look for a quote left open`;
  if (!code.includes('QUOTE')) return message;
  return `${field}: opens a quote that does not close at the end of the cell; inside quotes, write a quote as ""`;
}
