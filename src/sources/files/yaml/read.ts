import { Composer, type Document, isMap, isScalar, isSeq, LineCounter, Parser, type YAMLError } from 'yaml';
import { type FileRecord, InputError, placeIn, type ReadOptions } from '../input.ts';
import { wrapperKey } from '../wrappers.ts';
import { Converter, offsetOf, ValueError } from './values.ts';

/** How much larger than the file its aliases may make it. */
const MAX_GROWTH = 100;
const MIN_BUDGET = 10_000_000;

const CURES: Partial<Record<YAMLError['code'], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and quote any text that holds ": "',
  TAB_AS_INDENT: 'indent with spaces',
  RESOURCE_EXHAUSTION: 'it is nested too deeply',
  BAD_SCALAR_START: 'put the text in quotes',
};

/** The records of each document: the document itself, or the items of its list. */
export function* yamlRecords(file: string, text: string, { warn }: ReadOptions): Generator<FileRecord> {
  const lines = new LineCounter();
  const place = (offset: number) => placeIn(file, lines.linePos(offset).line);
  const budget = { left: MIN_BUDGET + MAX_GROWTH * text.length };

  for (const document of documentsOf(file, text, lines)) {
    const [error] = document.errors;
    if (error) {
      const problem = [error.message, cureOf(error, text)].filter(Boolean).join('; ');
      yield {
        place: place(error.pos[0]),
        error: `is not valid YAML, so its document is left out: ${problem}`,
      };
      continue;
    }
    for (const { pos, message } of document.warnings) warn(place(pos[0]), message);
    const converter = new Converter(document, budget);
    for (const node of recordNodes(document, (message) =>
      warn(place(offsetOf(document.contents)), message),
    )) {
      try {
        yield { place: place(offsetOf(node)), value: converter.convert(node) };
      } catch (error) {
        if (!(error instanceof ValueError)) throw error;
        if (budget.left < 0) throw new InputError(place(offsetOf(node)), error.message);
        yield { place: place(error.offset), error: error.message };
      }
    }
  }
}

/** Text that was copied from a page brings along what cannot be seen, or does not look wrong. */
function cureOf({ code, pos: [start, end] }: YAMLError, text: string): string | undefined {
  if (text.startsWith('```', start)) return 'remove the Markdown fence, the lines with ```';
  if (text.slice(start, end).includes(':\u00a0')) return 'a no-break space follows a colon; use a plain one';
  return CURES[code];
}

function* documentsOf(file: string, text: string, lines: LineCounter): Generator<Document> {
  // Repeated keys are found in conversion: the library's check is quadratic, and fails the whole document.
  const composer = new Composer({ intAsBigInt: true, uniqueKeys: false });
  try {
    yield* composer.compose(new Parser(lines.addNewLine).parse(text), true, text.length);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(placeIn(file), 'is nested too deeply') : error;
  }
}

function recordNodes({ contents }: Document, warn: (message: string) => void): unknown[] {
  if (!contents || (isScalar(contents) && contents.value === null)) return [];
  const keys = isMap(contents) ? contents.items.map(({ key }) => String(key)) : [];
  // With a key given twice, the whole is converted, which says so.
  const wrapper = new Set(keys).size === keys.length ? wrapperKey(keys, warn) : undefined;
  const inner = wrapper && isMap(contents) ? contents.get(wrapper, true) : contents;
  return isSeq(inner) ? inner.items : [inner];
}
