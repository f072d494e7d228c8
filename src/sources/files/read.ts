import { isObject } from '../../platform/json/values.ts';
import { findHeader, HEADER_WITHIN_LINES } from './csv/header.ts';
import { csvRecords } from './csv/records.ts';
import { type FileRecord, InputError, placeIn, type ReadOptions } from './input.ts';
import { type Item, toItem } from './items.ts';
import { jsonRecords } from './json/read.ts';
import { peek } from './peek.ts';
import { countLines, readText, wholeText } from './text.ts';
import { wrapperKey } from './wrappers.ts';
import { yamlRecords } from './yaml/read.ts';

export const FORMATS = ['json', 'yaml', 'csv'] as const;
type Format = (typeof FORMATS)[number];

export interface FileOptions extends ReadOptions {
  /** Otherwise the extension decides, or failing that, the content. */
  format?: Format;
}

const EXTENSIONS: Record<Format, RegExp> = {
  json: /\.(json|jsonl|ndjson)(\.gz)?$/i,
  yaml: /\.ya?ml(\.gz)?$/i,
  csv: /\.[ct]sv(\.gz)?$/i,
};

const MAX_HEAD = 256 * 1024;

/** What the files ask for, in order. Whatever cannot be used becomes a failure that says what was lost. */
export async function* readItems(files: string[], options: FileOptions): AsyncGenerator<Item> {
  for (const file of files) {
    let last: string | undefined;
    try {
      for await (const record of readRecords(file, options)) {
        last = record.place;
        yield 'error' in record ? record : toItem(record.place, record.value);
      }
      if (!last) options.warn(placeIn(file), 'holds no records');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const lost = last ? `nothing after the record at ${last} was read` : 'nothing was read from it';
      yield { place: error.place, error: `${error.problem} (${lost})` };
    }
  }
}

async function* readRecords(file: string, options: FileOptions): AsyncGenerator<FileRecord> {
  const { head, all } = await peek<string>(
    readText(file, options),
    (parts) => parts.join(''),
    (text) => text.length > MAX_HEAD || countLines(text) >= HEADER_WITHIN_LINES,
  );
  if (head.length <= MAX_HEAD && head.trim() === '' && countLines(head) < HEADER_WITHIN_LINES) return;
  const format = options.format ?? FORMATS.find((name) => EXTENSIONS[name].test(file)) ?? formatOf(head);
  if (format === 'csv') yield* csvRecords(file, head, all, options);
  else if (format === 'yaml') yield* yamlRecords(file, await wholeText(file, all), options);
  else {
    const warn = (message: string) => options.warn(placeIn(file), message);
    const listKey = (value: unknown) => (isObject(value) ? wrapperKey(Object.keys(value), warn) : undefined);
    yield* jsonRecords(file, all, { ...options, listKey });
  }
}

function formatOf(head: string): Format {
  if (/^\s*[[{]\s*["{[\]}]/.test(head)) return 'json';
  // A description in YAML could hold a line that looks like a header.
  return !/^[ \t-]*urn:\s/m.test(head) && findHeader(head) ? 'csv' : 'yaml';
}
