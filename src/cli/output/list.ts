import { stringifyJson } from '../../platform/json/text.ts';
import { alignedTable, type Column, tabSeparated } from './table.ts';
import { note, print } from './terminal.ts';
import { printableJson } from './text.ts';

interface ListFlags {
  json?: boolean;
  limit?: number;
  all?: boolean;
}

const LARGEST_PAGE = 500;

/** One more than the limit, to learn in the same request whether there are more. */
export const pageSize = ({ limit = LARGEST_PAGE, all }: ListFlags) =>
  all ? LARGEST_PAGE : Math.min(limit + 1, LARGEST_PAGE);

/** A table on a terminal. In a pipe, lines of whole values between tabs, or a JSON array, as they arrive. */
export async function printList<Row>(
  columns: Column<Row>[],
  source: AsyncIterable<Row> | Iterable<Row>,
  flags: ListFlags,
  whenEmpty: string,
): Promise<void> {
  const limit = flags.all ? undefined : flags.limit;
  let seen = 0;
  async function* rows() {
    for await (const row of source) {
      if (seen++ === limit) return;
      yield row;
    }
  }
  await print(flags.json ? jsonArray(rows()) : tableLines(columns, rows()));
  if (seen === 0 && !flags.json) note(whenEmpty);
  if (limit && seen > limit) note(`These are the first ${limit}. --all shows the rest.`);
}

async function* jsonArray(rows: AsyncIterable<unknown>): AsyncGenerator<string> {
  let previous: string | undefined;
  for await (const row of rows) {
    yield previous === undefined ? '[' : `${previous},`;
    previous = `  ${printableJson(stringifyJson(row))}`;
  }
  yield previous === undefined ? '[]' : `${previous}\n]`;
}

async function* tableLines<Row>(columns: Column<Row>[], rows: AsyncIterable<Row>): AsyncGenerator<string> {
  const held: string[][] = [];
  for await (const row of rows) {
    const cells = columns.map(({ value }) => value(row));
    if (process.stdout.isTTY) held.push(cells);
    else yield tabSeparated(cells);
  }
  yield* alignedTable(columns, held);
}
