import type { Json } from '../../../platform/json/values.ts';
import { InputError, placeIn, type ReadOptions } from '../../files/input.ts';
import { endOfValue } from '../../files/json/spans.ts';
import { parseOrExplain } from '../../files/json/syntax.ts';
import { countLines, readText } from '../../files/text.ts';

/** One misplaced quote can make the rest of a file look like a single record. */
const LONGEST_RECORD = 64 * 1024 * 1024;
const CUT_OFF = 'is cut off, so nothing was imported; let the connector finish, or copy the file again';

/**
 * The items of a JSON array, or values that follow each other as in JSON Lines, with only one in memory at a
 * time. It throws if the file is not JSON from end to end.
 */
export async function* streamValues(file: string, options: ReadOptions) {
  const splitter = new Splitter(file, options);
  for await (const chunk of readText(file, options)) yield* splitter.add(chunk);
  yield* splitter.end();
}

class Splitter {
  /** What has not been given yet. It starts on `line`. */
  private text = '';
  private line = 1;
  /** An unfinished record is looked at again once the text has doubled, so a long one costs no more than twice. */
  private retryAt = 0;
  private isInArray = false;
  private isEmpty = true;

  constructor(
    private readonly file: string,
    private readonly options: ReadOptions,
  ) {}

  *add(chunk: string): Generator<{ place: string; value: Json }> {
    this.text += chunk;
    if (this.text.length < this.retryAt) return;
    yield* this.split();
    if (this.text.length > LONGEST_RECORD) this.refuse('has a record of over 64 MB, or a quote is missing');
    this.retryAt = this.text.length * 2;
  }

  *end(): Generator<{ place: string; value: Json }> {
    yield* this.split();
    if (this.text !== '' || this.isInArray) this.refuse(CUT_OFF);
    if (this.isEmpty) throw new InputError(placeIn(this.file), 'is empty; did the connector finish?');
  }

  private *split() {
    for (this.skipBlanks(); this.text !== ''; this.skipBlanks()) {
      this.isEmpty = false;
      if (this.text.startsWith(this.isInArray ? ']' : '[')) {
        this.isInArray = !this.isInArray;
        this.skip(1);
        continue;
      }
      if (!this.text.startsWith('{'))
        this.refuse("expected a record of DataHub's file sink, starting with {");
      const end = endOfValue(this.text, 0);
      if (end > this.text.length) return;
      yield this.parse(end);
      this.skip(end);
    }
  }

  private parse(end: number) {
    const text = this.text.slice(0, end);
    const strict = parseOrExplain(text);
    const parsed = 'problem' in strict ? parseOrExplain(withoutNaN(text)) : strict;
    if ('problem' in parsed) {
      this.skip(parsed.offset);
      this.refuse(parsed.problem);
    }
    const place = placeIn(this.file, this.line);
    if (parsed.repaired) this.options.warn(place, 'NUL or a lone surrogate is stored as U+FFFD');
    return { place, value: parsed.value };
  }

  private skipBlanks(): void {
    this.skip(this.text.search(/[^\s,]|$/));
  }

  private skip(length: number): void {
    this.line += countLines(this.text.slice(0, length));
    this.text = this.text.slice(length);
  }

  private refuse(problem: string): never {
    throw new InputError(placeIn(this.file, this.line), problem);
  }
}

/** Python writes NaN and Infinity, which JSON lacks. They become 0, padded so that later offsets stay right. */
const withoutNaN = (text: string) =>
  text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g, (found, odd) =>
    odd ? '0'.padEnd(odd.length) : found,
  );
