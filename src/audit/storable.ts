import { parseForeignJson, stringifyJson } from '../platform/json/text.ts';
import { isObject, type JsonObject } from '../platform/json/values.ts';

const MAX_DEPTH = 64;

/** A copy of an embedding program's object that PostgreSQL can hold, so that it fails no one's change. */
export function storableObject(given: object): JsonObject {
  const { value } = parseForeignJson(stringifyJson(given), MAX_DEPTH);
  if (isObject(value)) return value;
  throw new TypeError('audit data and metadata must be plain objects');
}
