import { stringifyJson } from './text.ts';

/** An item of a list that is JSON text already, and so need not be parsed to be sent. */
export class JsonText {
  constructor(readonly text: string) {}
}

/** Deep enough to reach the columns of `{data: {data: {columns}}}`. */
const OPENED_LEVELS = 3;
const PIECE_LENGTH = 64 * 1024;

/** The text of `stringifyJson(value)` in pieces, so that a caller can pause between them. */
export function* jsonPieces(value: unknown, levels = OPENED_LEVELS): Generator<string> {
  if (Array.isArray(value)) yield* listPieces(value);
  else if (levels > 0 && isPlain(value)) {
    let opening = '{';
    for (const key of Object.keys(value)) {
      if (value[key] === undefined) continue;
      yield `${opening}${JSON.stringify(key)}:`;
      yield* jsonPieces(value[key], levels - 1);
      opening = ',';
    }
    yield opening === '{' ? '{}' : '}';
  } else yield stringifyJson(value);
}

/** Takes more items at a time while they are small, since the native serializer is fastest on many. */
function* listPieces(items: unknown[]): Generator<string> {
  yield '[';
  for (let start = 0, count = 1; start < items.length; ) {
    const some = items.slice(start, start + count);
    const text =
      some[0] instanceof JsonText
        ? some.map((item) => (item as JsonText).text).join()
        : stringifyJson(some).slice(1, -1);
    yield start === 0 ? text : `,${text}`;
    start += count;
    count = text.length < PIECE_LENGTH ? count * 2 : Math.ceil(count / 2);
  }
  yield ']';
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
