import { quote } from '../../../platform/errors.ts';
import { type FileRecord, InputError, placeIn, type ReadOptions } from '../input.ts';
import { AssetCollector } from './assets.ts';
import { fieldOf, findHeader, HEADER_WITHIN_LINES, type Header, problemOfHeader } from './header.ts';
import { type Row, readRows } from './rows.ts';

const NO_HEADER = `has no header in its first ${HEADER_WITHIN_LINES} lines; start it with one such as urn,type,service,name`;

/** The assets of a CSV file, each as a bare PATCH body. `head` is the start of `chunks`. */
export async function* csvRecords(
  file: string,
  head: string,
  chunks: AsyncIterable<string>,
  { warn }: ReadOptions,
): AsyncGenerator<FileRecord> {
  const header = findHeader(head);
  if (!header) throw new InputError(placeIn(file), NO_HEADER);
  const problem = problemOfHeader(header);
  if (problem) throw new InputError(placeIn(file, header.line), problem);
  if (head.split('\n', header.line - 1).some(isTitle)) {
    warn(placeIn(file, header.line), 'this is the header; the lines above it are passed over');
  }
  for (const heading of header.headings.filter(hasShoutedKey)) {
    warn(
      placeIn(file, header.line),
      `the key in ${quote(heading)} keeps its capitals; if that is meant, write only the key in them`,
    );
  }

  const collector = new AssetCollector(file, header);
  const unused = new Set([...header.fields.keys()].filter((index) => !header.fields[index]));
  for await (const row of readRows(file, chunks, header)) {
    if (isFiller(row, header)) continue;
    for (const index of unused) {
      if (row.cells[index] && unused.delete(index)) warn(placeIn(file, header.line), notUsed(header, index));
    }
    yield* collector.add(row);
  }
  yield* collector.release();
}

const isTitle = (line: string) => /[\p{L}\p{N}]/u.test(line) && !/^("?sep=|```)/i.test(line);

/** A header in capitals throughout does not tell whether the key was meant in them. */
const hasShoutedKey = (heading: string) =>
  /^(LABEL|DATA)S?\s*[.:]\P{Ll}*$/u.test(heading) && fieldOf(heading)?.match(/\p{Lu}/u);

/** A blank row, a rule or a code fence, a comment, or the header again, as in files that were joined. */
function isFiller({ cells }: Row, { fields }: Header): boolean {
  if (cells.every((cell) => /^[-=_`]*$/.test(cell))) return true;
  if (/^#(\s|$)/.test(cells[0] ?? '')) return true;
  return fields.every((field, index) => !field || field === fieldOf(cells[index] ?? ''));
}

function notUsed({ headings }: Header, index: number): string {
  const heading = headings[index];
  if (!heading) return `cell ${index + 1} of the header is empty, so the values under it are not used`;
  return `the values under ${quote(heading)} are not used; to keep them, head them label.${heading} or data.${heading}`;
}
