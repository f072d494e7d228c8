import { z } from 'zod';
import { isObject, type Json, type JsonObject } from '../json/values.ts';
import { parseTimestamp } from '../time.ts';

// Maps with users' keys are checked in place, because z.record drops a key named `__proto__`.

export const jsonValue = z.custom<Json>();

export const jsonObject = z
  .custom<JsonObject>(isObject, 'must be an object')
  .meta({ type: 'object', additionalProperties: true });

export const stringMap = z
  .custom<Record<string, string>>(isObject, 'must be an object')
  .superRefine((map, context) => {
    const key = Object.keys(map).find((name) => typeof map[name] !== 'string');
    if (key !== undefined)
      context.addIssue({ code: 'custom', path: [key], message: 'must be a string; quote it' });
  })
  .meta({ type: 'object', additionalProperties: { type: 'string' } });

/** A query parameter of the form `name[key]=value`, with every value given for each key. */
export const queryMap = z
  .custom<Record<string, string[]>>(isObject, 'must be given as name[key]=value')
  .meta({ type: 'object', additionalProperties: { type: 'string' }, style: 'deepObject' });

/** A time in a reply. */
export const timestamp = z.string().meta({ format: 'date-time' });

/** A time in a request. */
export const timestampInput = timestamp.transform((text, context) => {
  // The plus sign of an offset arrives as a space when a query string is not encoded.
  const time = parseTimestamp(text.replace(/(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$/, '$1+$2'));
  if (time) return time;
  context.addIssue({ code: 'custom', message: 'must be an RFC 3339 time such as 2026-01-31T09:00:00Z' });
  return z.NEVER;
});

export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

export const emptyReply = z.object({});

export const errorSchema = z
  .object({
    code: z.int().describe('The gRPC status number'),
    message: z.string(),
    details: z.array(z.object({ path: z.string(), message: z.string() })),
  })
  .meta({ id: 'Error' });
