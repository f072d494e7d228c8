import { isObject, type Json } from '../../../platform/json/values.ts';
import { type FileRecord, InputError, placeIn, type ReadOptions } from '../input.ts';
import { peek } from '../peek.ts';
import { countLines, linesOf, readText, wholeText } from '../text.ts';
import { endOfValue, spansFrom, startOfMember } from './spans.ts';
import { parseOrExplain } from './syntax.ts';

export interface JsonOptions extends ReadOptions {
  /** For an object that only wraps a record or a list of them: the key that holds it. */
  listKey?(value: Json): string | undefined;
}

/** A file that is one JSON value, such as a dbt manifest. */
export async function readJsonFile(file: string, options: ReadOptions): Promise<Json> {
  const text = await wholeText(file, readText(file, options));
  return new Passage(file, text, 1, options).parse(0, text.length);
}

/** The records of a file: one value, an array's items, values one after another, or JSON Lines. */
export function readJsonRecords(file: string, options: JsonOptions): AsyncGenerator<FileRecord> {
  return jsonRecords(file, readText(file, options), options);
}

/** JSON Lines are streamed, and a bad line spoils only itself. Other JSON is parsed before any is given. */
export async function* jsonRecords(
  file: string,
  chunks: AsyncIterable<string>,
  options: JsonOptions,
): AsyncGenerator<FileRecord> {
  const { head, all } = await peek<string[]>(
    batchesOfOne(linesOf(file, chunks)),
    (parts) => parts.flat(),
    (lines) => lines.filter(hasContent).length === 2,
  );
  if (!isJsonLines(head.filter(hasContent))) {
    yield* [...new Passage(file, await wholeText(file, rejoined(all)), 1, options).records()];
    return;
  }
  let number = 0;
  for await (const lines of all) {
    for (const line of lines) yield* recordsOfLine(new Passage(file, line, ++number, options));
  }
}

async function* batchesOfOne(lines: AsyncIterable<string>) {
  for await (const line of lines) yield [line];
}

async function* rejoined(batches: AsyncIterable<string[]>) {
  for await (const lines of batches) yield `${lines.join('\n')}\n`;
}

const hasContent = (line: string) => /\S/.test(line);

/** The second line is asked too, so that one broken first line does not spoil the file. */
function isJsonLines([first = '', second = '']: string[]): boolean {
  const isWhole = (line: string) => line.startsWith('{') && endOfValue(line, 0) === line.trimEnd().length;
  return isWhole(first.trimStart()) || (isWhole(second) && !/^\s*\[|[[:,]\s*$/.test(first));
}

function recordsOfLine(line: Passage): FileRecord[] {
  try {
    return [...line.records()];
  } catch (error) {
    if (error instanceof InputError) return [{ place: error.place, error: error.problem }];
    throw error;
  }
}

/** Some whole lines of a file. Places must be asked for in order, so that each line is counted once. */
class Passage {
  private counted = 0;
  private lineStart = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private line: number,
    private readonly options: JsonOptions,
  ) {}

  *records(): Generator<FileRecord> {
    for (const { start, end } of spansFrom(this.text, 0)) {
      const value = this.parse(start, end);
      const key = this.options.listKey?.(value);
      const items = key && isObject(value) ? (value[key] ?? null) : value;
      if (!Array.isArray(items)) yield { place: this.place(start), value: items };
      else yield* this.items(items, key ? startOfMember(this.text, start, key) : start);
    }
  }

  parse(start: number, end: number): Json {
    const parsed = parseOrExplain(this.text.slice(start, end).trimEnd());
    if ('problem' in parsed) throw new InputError(this.place(start + parsed.offset), parsed.problem);
    if (parsed.repaired) this.options.warn(this.place(start), 'NUL or a lone surrogate is stored as U+FFFD');
    return parsed.value;
  }

  private *items(values: Json[], listStart: number): Generator<FileRecord> {
    let index = 0;
    for (const { start } of spansFrom(this.text, listStart + 1)) {
      yield { place: this.place(start), value: values[index++] ?? null };
    }
  }

  /** The column is given only where the line alone would not find the spot. */
  private place(offset: number): string {
    const passed = this.text.slice(this.counted, offset);
    const lines = countLines(passed);
    this.line += lines;
    if (lines > 0) this.lineStart = this.counted + passed.lastIndexOf('\n') + 1;
    this.counted = offset;
    const isFirstOnLine = !hasContent(this.text.slice(this.lineStart, offset));
    return placeIn(this.file, this.line, isFirstOnLine ? undefined : offset - this.lineStart + 1);
  }
}
